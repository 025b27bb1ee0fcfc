// Servers with many accounts. They are copies of one real account, as hashing a million passwords would take ten hours.
import { createHash } from 'node:crypto'
import { DatabaseSync } from 'node:sqlite'
import { postgresSettings, query } from '../lib/postgres.mjs'
import { Service, signUp } from '../lib/service.mjs'
import { INIT } from './set-ups.mjs'

export const SECRET = 'the benchmark mints its own tokens'

const id = (kind) => `substr(md5('${kind}' || n), 1, 24)`
const COPIES = {
  accounts: { id: 'n', did: `'did:plc:' || ${id('did')}`, handle: "'u' || n || '.test'", email: "'u' || n || '@example.com'" },
  sessions: { id: id('session'), account_id: 'n' },
  session_origins: { session_id: id('session') },
  refresh_tokens: { session_id: id('session'), jti: id('jti'), account_id: 'n' },
}

export const engines = {
  SQLite: {
    settings: () => ({}),
    columnsOf: (table) => `SELECT name FROM pragma_table_info('${table}')`,
    run({ cwd }, sql) {
      const db = new DatabaseSync(`${cwd}/data/pds-auth.sqlite`)
      db.function('md5', (text) => createHash('md5').update(text).digest('hex'))
      db.exec('PRAGMA cache_size = -1000000')
      const rows = db.prepare(sql).all()
      db.close()
      return rows
    },
    afterwards: [],
  },
  PostgreSQL: {
    settings: postgresSettings,
    columnsOf: (table) => `SELECT column_name AS name FROM information_schema.columns WHERE table_name = '${table}' ORDER BY ordinal_position`,
    run: async ({ env }, sql) => (await query(env.PDS_DATABASE_URL, sql)).rows,
    // What a database that had grown to this size would have done long since.
    afterwards: ['VACUUM ANALYZE', 'CHECKPOINT'],
  },
}

/** Each account has one session. */
export async function populated(engine, size) {
  const server = await Service.start({ ...INIT, ...(await engine.settings()), PDS_JWT_SECRET: SECRET })
  await signUp(server.url)
  await server.stop()
  for (const [table, changes] of Object.entries(COPIES)) {
    const columns = (await engine.run(server, engine.columnsOf(table))).map(({ name }) => changes[name] ?? name)
    const copies = `WITH RECURSIVE copies(n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM copies WHERE n < ${size})`
    await engine.run(server, `${copies} INSERT INTO ${table} SELECT ${columns} FROM (SELECT * FROM ${table} LIMIT 1) AS one, copies`)
  }
  for (const sql of engine.afterwards) await engine.run(server, sql)
  return server.start()
}
