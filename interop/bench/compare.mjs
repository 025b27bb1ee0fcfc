// Password sessions in each set-up and on the reference PDS, in turn.
import { startPlc } from '../lib/reference.mjs'
import { PASSWORD } from '../lib/service.mjs'
import { ROUNDS, Results, load, mebibytes } from './measure.mjs'
import { call, entryway, frontDoor, newSession, onPostgres, onSqlite, reference, stopAll } from './set-ups.mjs'

const login = (identifier, password) => ({
  method: 'server.createSession',
  mode: 'post',
  connections: 32,
  lines: [JSON.stringify({ identifier, password })],
})

const workloads = {
  // A session for each connection, since PostgreSQL reads a repeated one only once.
  'getSession /s': async (server) => {
    server.sessions ??= await Promise.all(Array.from({ length: 64 }, () => newSession(server)))
    return { method: 'server.getSession', mode: 'get', connections: 64, lines: server.sessions.map(({ accessJwt }) => accessJwt) }
  },
  'refreshSession /s': async (server) => {
    const sessions = await Promise.all(Array.from({ length: 34 }, () => newSession(server)))
    return { method: 'server.refreshSession', mode: 'rotate', connections: 32, lines: sessions.map(({ refreshJwt }) => refreshJwt) }
  },
  'login, main password /s': ({ user }) => login(user.handle, PASSWORD),
  'login, tenth app password /s': ({ user }) => login(user.handle, user.appPassword),
}

const plc = await startPlc()
const servers = {
  'front door': await frontDoor(plc),
  SQLite: await onSqlite(),
  PostgreSQL: await onPostgres(),
  entryway: await entryway(plc),
  reference: await reference(plc),
}
const results = new Results()

for (const [name, server] of Object.entries(servers)) {
  for (let round = 0; round < ROUNDS; round++) {
    await server.stop()
    const began = performance.now()
    await server.start()
    results.add('start to first answer, ms', name, performance.now() - began)
    results.add('idle memory, MiB', name, mebibytes(server, 'VmRSS'))
  }
  const { accessJwt } = await newSession(server)
  for (let n = 1; n <= 10; n++) server.user.appPassword = (await call(server, 'server.createAppPassword', accessJwt, { name: `tool ${n}` })).password
}
for (const [row, workload] of Object.entries(workloads)) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, server] of Object.entries(servers)) {
      results.add(row, name, (await load(server, await workload(server))).rate)
      await newSession(server) // Lets hashes that are still queued finish.
    }
  }
}
results.print()
await stopAll(Object.values(servers))
