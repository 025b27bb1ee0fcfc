// The task-list example and real PostGraphile, under one row-level security policy.
import assert from 'node:assert/strict'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { createRemoteJWKSet, jwtVerify } from 'jose'
import { newDatabase, query } from '../lib/postgres.mjs'
import { Daemon, eventually, unusedPort } from '../lib/processes.mjs'
import { PASSWORD, Service } from '../lib/service.mjs'

const DOCS = readFileSync(`${import.meta.dirname}/../../docs/integrate/database-sessions.md`, 'utf8')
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
await service.cli(['database', 'create', 'example/reports', '--role', 'task_user', '--asymmetric'])
const elsewhere = await session('sessions', apiToken, { databaseSlug: 'reports', userId: 42, claims: { tenant: 'north' } })

test('in the example, each user sees and changes only their own rows', async () => {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  const built = process.env.CARGO_TARGET_DIR ?? `${import.meta.dirname}/../../target`
  await new Daemon([`${built}/debug/examples/tasks`], { DATABASE_URL: database, TASKS_KEY: key, PORT: port }, url).start()
  const json = async (...request) => (await call(...request)).json()
  const [mine, theirs] = [await json(`${url}/tasks`, first, { title: 'first' }), await json(`${url}/tasks`, second, { title: 'second' })]
  assert.equal(theirs.owner, ODD_ID)
  assert.equal((await call(`${url}/tasks/${mine.id}/done`, second, {})).status, 404)
  assert.equal((await json(`${url}/tasks/${theirs.id}/done`, second, {})).done, true)
  assert.deepEqual([await json(`${url}/tasks`, first), await json(`${url}/tasks`, second)], [[mine], [{ ...theirs, done: true }]])
  for (const token of [null, apiToken]) assert.equal((await call(`${url}/tasks`, token)).status, 401)
})

/** The versions name a mutation and its key differently. `reasonOf` finds what an error in an answer was about. */
async function checkPolicyThroughGraphql(url, { update, id }, reasonOf = ({ message }) => message) {
  const graphql = async (token, query) => (await call(`${url}/graphql`, token, { query })).json()
  const titles = async (token) => (await graphql(token, '{ allTasks { nodes { title } } }')).data.allTasks.nodes.map(({ title }) => title)
  assert.deepEqual([await titles(first), await titles(second)], [['first'], ['second']])
  for (const request of ['{ allTasks { nodes { title } } }', 'mutation { createTask(input: { task: { title: "spam" } }) { task { id } } }']) {
    assert.match(await reasonOf((await graphql(null, request)).errors[0]), /permission denied for table tasks/)
  }
  const theft = await graphql(second, `mutation { ${update}(input: { ${id}: 1, taskPatch: { title: "stolen" } }) { task { id } } }`)
  assert.equal(theft.data[update]?.task ?? null, null)
  assert.deepEqual(await titles(first), ['first'])
  assert.match(await reasonOf((await graphql(elsewhere, '{ allTasks { totalCount } }')).errors[0]), /invalid (algorithm|signature)/)
}

test('PostGraphile 4, run as documented, applies the same policy and gives strangers nothing', async () => {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  const [, documented] = DOCS.match(/^npx postgraphile@4 (.*)$/m)
  const variables = { '"$DATABASE_URL"': database, '"$TASKS_KEY"': key }
  const options = [...documented.split(' ').map((word) => variables[word] ?? word), '--host', '127.0.0.1', '--port', port]
  await new Daemon([process.execPath, `${import.meta.dirname}/../node_modules/postgraphile/cli.js`, ...options], {}, `${url}/graphiql`).start()
  await checkPolicyThroughGraphql(url, { update: 'updateTaskById', id: 'id' })
})

test('PostGraphile 5 does too, with the documented file', async () => {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  const modules = `${import.meta.dirname}/../postgraphile5/node_modules`
  const command = [process.execPath, `${modules}/postgraphile/dist/cli-run.js`, '--host', '127.0.0.1', '--port', port]
  const server = new Daemon(command, { DATABASE_URL: database, TASKS_KEY: key }, url)
  writeFileSync(`${server.cwd}/graphile.config.mjs`, DOCS.match(/```js\n([^]*?)```/)[1])
  symlinkSync(modules, `${server.cwd}/node_modules`)
  await server.start()
  // It tells the caller only the id under which it logs an error.
  await checkPolicyThroughGraphql(url, { update: 'updateTaskByRowId', id: 'rowId' }, ({ message }) => {
    const id = message.match(/id: '(\w+)'/)?.[1]
    return id ? eventually('the log', () => server.log.split(id)[1]) : message
  })
})

test("jose verifies an asymmetric database's token by its JWKS alone", async () => {
  const keys = createRemoteJWKSet(new URL('/v1/jwks?database=example/reports', service.url))
  const { payload } = await jwtVerify(elsewhere, keys, { audience: 'example/reports' })
  assert.deepEqual([payload.sub, payload.tenant], ['42', 'north'])
  await assert.rejects(jwtVerify(first, keys))
})
