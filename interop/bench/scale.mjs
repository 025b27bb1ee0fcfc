// A thousand accounts and sessions against a million, with requests spread over them at random.
import { createHash, createHmac } from 'node:crypto'
import { DatabaseSync } from 'node:sqlite'
import { Service, signUp } from '../lib/service.mjs'
import { load, median } from './measure.mjs'

const SECRET = 'the benchmark mints its own tokens'
const MOST_TOKENS = 250_000
// More than elsewhere, since a ratio of two noisy rates is noisier still.
const ROUNDS = 9

const id = (kind, n) => createHash('sha256').update(`${kind} ${n}`).digest('hex').slice(0, 24)
const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url')

function mint(typ, scope, { did, sid, jti }) {
  const iat = Math.floor(Date.now() / 1000)
  const claims = { scope, iss: 'did:web:localhost', aud: 'did:web:localhost', sub: did, iat, exp: iat + 7200, jti, sid }
  const signed = `${encode({ typ, alg: 'HS256' })}.${encode(claims)}`
  return `${signed}.${createHmac('sha256', SECRET).update(signed).digest('base64url')}`
}

/** Fills the database with copies of one real account, as hashing a million passwords would take ten hours. */
async function populated(size) {
  const server = await Service.start({ PDS_JWT_SECRET: SECRET })
  await signUp(server.url)
  await server.stop()
  server.file = `${server.cwd}/data/pds-auth.sqlite`
  const db = new DatabaseSync(server.file)
  db.function('id', id)
  const copy = (table, changes) => {
    const columns = db.prepare(`SELECT name FROM pragma_table_info('${table}')`).all().map(({ name }) => changes[name] ?? name)
    db.exec(`WITH RECURSIVE copies(n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ${size})
             INSERT INTO ${table} SELECT ${columns} FROM (SELECT * FROM ${table} LIMIT 1), copies`)
  }
  db.exec('PRAGMA cache_size = -1000000')
  copy('accounts', { id: 'n', did: "'did:plc:' || id('did', n)", handle: "'u' || n || '.test'", email: "'u' || n || '@example.com'" })
  copy('sessions', { id: "id('session', n)", account_id: 'n' })
  copy('session_origins', { session_id: "id('session', n)" })
  copy('refresh_tokens', { session_id: "id('session', n)", jti: "id('jti', n)", account_id: 'n' })
  db.close()
  return server.start()
}

/** Sessions in an order that has nothing to do with how they are stored. */
function sample({ file }) {
  const db = new DatabaseSync(file, { readOnly: true })
  const rows = db.prepare(`SELECT did, s.id AS sid, jti FROM sessions s JOIN accounts a ON a.id = s.account_id
                           JOIN refresh_tokens ON session_id = s.id ORDER BY random() LIMIT ${MOST_TOKENS}`).all()
  db.close()
  return rows
}

const workloads = {
  getSession: { mode: 'get', connections: 64, typ: 'at+jwt', scope: 'com.atproto.access' },
  refreshSession: { mode: 'rotate', connections: 32, typ: 'refresh+jwt', scope: 'com.atproto.refresh' },
}
const servers = [await populated(1000), await populated(1_000_000)]
const table = {}
for (const [method, { typ, scope, ...workload }] of Object.entries(workloads)) {
  const rounds = []
  for (let round = 0; round < ROUNDS; round++) {
    // Minted first, so that the two sides run back to back and see the same machine load.
    const lines = servers.map((server) => sample(server).map((session) => mint(typ, scope, session)))
    const measure = (side) => load(servers[side], { method, lines: lines[side], ...workload })
    rounds.push({ thousand: await measure(0), million: await measure(1) })
  }
  const kept = rounds.map(({ thousand, million }) => Math.round((100 * million.rate) / thousand.rate))
  table[method] = {
    'thousand /s': Math.round(median(rounds.map(({ thousand }) => thousand.rate))),
    'million /s': Math.round(median(rounds.map(({ million }) => million.rate))),
    'million p99, ms': Number(median(rounds.map(({ million }) => million.p99)).toFixed(1)),
    'kept, %': median(kept),
    'kept in each round': kept.join(' '),
  }
}
console.table(table)
for (const server of servers) await server.stop()
