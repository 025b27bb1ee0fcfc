// Has a released binary (PDS_AUTH) fill databases on each engine, and writes them out as SQL for the upgrade tests:
//
//   PDS_AUTH=/path/to/pds-auth scripts/with-postgres node interop/record/release.mjs crates/server/tests/releases/2
//
// Needs Node 22, Chromium, sqlite3 and pg_dump.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { newDatabase } from '../lib/postgres.mjs'
import { adopted } from './adopted.mjs'
import { standalone } from './standalone.mjs'

// The integration tests' own, so that they can open what is sealed.
const SECRETS = {
  PDS_JWT_SECRET: 'test-secret-0123456789abcdef0123456789',
  PDS_ENCRYPTION_KEY: 'e7'.repeat(32),
  PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: '5c'.repeat(32),
  PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX: '6b'.repeat(32),
}

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' })
// pg_dump also writes comments, session settings and commands that only psql knows.
const isStatement = (line) => line && !/^(--|\\|SET |SELECT pg_catalog.set_config)/.test(line)
const engines = {
  sqlite: {
    settings: async () => ({}),
    dump: ({ cwd, env }) => output('sqlite3', `${env.PDS_DATA_DIRECTORY ?? `${cwd}/data`}/pds-auth.sqlite`, '.dump'),
  },
  postgres: {
    settings: async () => ({ PDS_DATABASE_URL: await newDatabase() }),
    dump: ({ env }) => `${output('pg_dump', '--inserts', '--no-owner', env.PDS_DATABASE_URL).split('\n').filter(isStatement).join('\n')}\n`,
  },
}

const folder = process.argv[2]
assert.ok(folder, 'name the folder to write to')
for (const [place, fill] of [[folder, standalone], [`${folder}/adopted`, adopted]]) {
  mkdirSync(place, { recursive: true })
  for (const [engine, { settings, dump }] of Object.entries(engines)) {
    const { service, held } = await fill({ ...SECRETS, ...(await settings()) })
    await service.stop()
    writeFileSync(`${place}/${engine}.json`, `${JSON.stringify({ writtenAt: new Date(), ...held }, null, 2)}\n`)
    writeFileSync(`${place}/${engine}.sql`, dump(service))
  }
}
