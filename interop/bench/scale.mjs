// A thousand accounts against a million, with reads and refreshes going on together and spread over them at random.
import { createHmac } from 'node:crypto'
import { Results, load } from './measure.mjs'
import { SECRET, engines, populated } from './populate.mjs'

const MOST_TOKENS = 100_000
// More than elsewhere, since a ratio of two noisy rates is noisier still.
const ROUNDS = 5

const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url')

function mint(typ, scope, { did, sid, jti }) {
  const iat = Math.floor(Date.now() / 1000)
  const claims = { scope, iss: 'did:web:localhost', aud: 'did:web:localhost', sub: did, iat, exp: iat + 7200, jti, sid }
  const signed = `${encode({ typ, alg: 'HS256' })}.${encode(claims)}`
  return `${signed}.${createHmac('sha256', SECRET).update(signed).digest('base64url')}`
}

/** For sessions in an order that has nothing to do with how they are stored. */
async function workloadsFor(engine, server) {
  const sample = `SELECT * FROM refresh_tokens ORDER BY random() LIMIT ${MOST_TOKENS}`
  const sessions = await engine.run(server, `SELECT did, session_id AS sid, jti FROM (${sample}) AS t JOIN accounts a ON a.id = account_id ORDER BY random()`)
  const tokens = (typ, scope) => sessions.map((session) => mint(typ, scope, session))
  // As many at either size, so that wrk takes as long to start and the two loads overlap alike.
  const access = tokens('at+jwt', 'com.atproto.access')
  const reads = Array.from({ length: MOST_TOKENS }, (_, n) => access[n % access.length])
  return [
    { method: 'server.getSession', mode: 'get', connections: 64, lines: reads },
    // From the other end, so that a refresh does not find the pages that a read has just brought in.
    { method: 'server.refreshSession', mode: 'rotate', connections: 32, lines: tokens('refresh+jwt', 'com.atproto.refresh').reverse() },
  ]
}

for (const [name, engine] of Object.entries(engines)) {
  const results = new Results()
  const servers = [await populated(engine, 1000), await populated(engine, 1_000_000)]
  for (let round = 0; round < ROUNDS; round++) {
    // Minted first, so that the two sizes run back to back and see the same machine load.
    const workloads = [await workloadsFor(engine, servers[0]), await workloadsFor(engine, servers[1])]
    const measure = (size) => Promise.all(workloads[size].map((workload) => load(servers[size], workload)))
    const [thousand, million] = [await measure(0), await measure(1)]
    for (const [n, { method }] of workloads[0].entries()) {
      const row = `${name}, ${method}`
      results.add(row, 'thousand /s', thousand[n].rate)
      results.add(row, 'million /s', million[n].rate)
      results.add(row, 'million p99, ms', million[n].p99)
      results.add(row, 'kept, %', (100 * million[n].rate) / thousand[n].rate)
    }
  }
  results.print()
  for (const server of servers) await server.stop()
}
