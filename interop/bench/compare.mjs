// The same workloads on SQLite, on PostgreSQL and on the reference PDS, in turn.
import { postgresSettings } from '../lib/postgres.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, Service, logIn, signUp } from '../lib/service.mjs'
import { ROUNDS, load, mebibytes, median } from './measure.mjs'

const login = (identifier, password) => ({
  method: 'createSession',
  mode: 'post',
  connections: 32,
  lines: [JSON.stringify({ identifier, password })],
})

const workloads = {
  'getSession /s': ({ user }) => ({ method: 'getSession', mode: 'get', connections: 64, lines: [user.agent.session.accessJwt] }),
  'refreshSession /s': async ({ url, user }) => {
    const agents = await Promise.all(Array.from({ length: 34 }, () => logIn(url, user.handle)))
    return { method: 'refreshSession', mode: 'rotate', connections: 32, lines: agents.map(({ session }) => session.refreshJwt) }
  },
  'login, main password /s': ({ user }) => login(user.handle, PASSWORD),
  'login, tenth app password /s': ({ user }) => login(user.handle, user.appPassword),
}

const servers = {
  SQLite: await Service.configure(),
  PostgreSQL: await Service.configure(await postgresSettings()),
  reference: await referencePds(await startPlc()),
}
const samples = {}
const record = (row, column, value) => ((samples[row] ??= {})[column] ??= []).push(value)

for (const [name, server] of Object.entries(servers)) {
  await server.start()
  for (let round = 0; round < ROUNDS; round++) {
    await server.stop()
    const began = performance.now()
    await server.start()
    record('start to first answer, ms', name, performance.now() - began)
    record('idle memory, MiB', name, mebibytes(server, 'VmRSS'))
  }
  const user = (server.user = await signUp(server.url))
  for (let n = 1; n <= 10; n++) user.appPassword = (await user.server.createAppPassword({ name: `tool ${n}` })).data.password
}
for (const [row, workload] of Object.entries(workloads)) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, server] of Object.entries(servers)) {
      record(row, name, (await load(server, await workload(server))).rate)
      await logIn(server.url, server.user.handle) // Lets hashes that are still queued finish.
    }
  }
}
for (const row of Object.values(samples)) {
  for (const name in row) row[name] = Number(median(row[name]).toFixed(1))
}
console.table(samples)
for (const server of Object.values(servers)) await server.stop()
