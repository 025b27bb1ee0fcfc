// The task-list example and real PostGraphile, under one row-level security policy.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { test } from 'node:test'
import { newDatabase, query } from '../lib/postgres.mjs'
import { Daemon, unusedPort } from '../lib/processes.mjs'
import { PASSWORD, Service } from '../lib/service.mjs'

const ODD_ID = `o'brien"; DROP TABLE tasks; --`
const [service, database] = [await Service.start(), await newDatabase()]
await query(database, readFileSync(`${import.meta.dirname}/../../crates/guard/examples/tasks.sql`, 'utf8'))
await service.cli(['database', 'create', 'example/tasks', '--role', 'task_user', '--accounts'])
const key = (await service.cli(['database', 'key', 'example/tasks'])).trim()
const apiToken = (await service.cli(['api-token', 'create', 'example'])).trim()

function call(url, token, body) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
  return fetch(url, { method: body ? 'POST' : 'GET', headers, body: body && JSON.stringify(body) })
}
async function session(route, bearer, input) {
  const response = await call(`${service.url}/v1/${route}`, bearer, { namespaceSlug: 'example', databaseSlug: 'tasks', ...input })
  return (await response.json()).data.token
}
const first = await session('signup', null, { email: 'first@example.com', password: PASSWORD })
const second = await session('sessions', apiToken, { userId: ODD_ID })

test('in the example, each user sees and changes only their own rows', async () => {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  await new Daemon([`${dirname(process.env.PDS_AUTH)}/examples/tasks`], { DATABASE_URL: database, TASKS_KEY: key, PORT: port }, url).start()
  const json = async (...request) => (await call(...request)).json()
  const [mine, theirs] = [await json(`${url}/tasks`, first, { title: 'first' }), await json(`${url}/tasks`, second, { title: 'second' })]
  assert.equal(theirs.owner, ODD_ID)
  assert.equal((await call(`${url}/tasks/${mine.id}/done`, second, {})).status, 404)
  assert.equal((await json(`${url}/tasks/${theirs.id}/done`, second, {})).done, true)
  assert.deepEqual([await json(`${url}/tasks`, first), await json(`${url}/tasks`, second)], [[mine], [{ ...theirs, done: true }]])
  for (const token of [null, apiToken]) assert.equal((await call(`${url}/tasks`, token)).status, 401)
})

test('PostGraphile, run as documented, applies the same policy and gives strangers nothing', async () => {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  const [, documented] = readFileSync(`${import.meta.dirname}/../../docs/database-sessions.md`, 'utf8').match(/^npx postgraphile@4 (.*)$/m)
  const variables = { '"$DATABASE_URL"': database, '"$TASKS_KEY"': key }
  const options = [...documented.split(' ').map((word) => variables[word] ?? word), '--host', '127.0.0.1', '--port', port]
  await new Daemon([process.execPath, `${import.meta.dirname}/../node_modules/postgraphile/cli.js`, ...options], {}, `${url}/graphiql`).start()
  const graphql = async (token, query) => (await call(`${url}/graphql`, token, { query })).json()
  const titles = async (token) => (await graphql(token, '{ allTasks { nodes { title } } }')).data.allTasks.nodes.map(({ title }) => title)
  assert.deepEqual([await titles(first), await titles(second)], [['first'], ['second']])
  for (const request of ['{ allTasks { nodes { title } } }', 'mutation { createTask(input: { task: { title: "spam" } }) { task { id } } }']) {
    assert.match((await graphql(null, request)).errors[0].message, /permission denied for table tasks/)
  }
  const theft = await graphql(second, 'mutation { updateTaskById(input: { id: 1, taskPatch: { title: "stolen" } }) { task { id } } }')
  assert.match(theft.errors[0].message, /No values were updated/)
})
