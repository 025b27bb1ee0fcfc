// Has a released binary (PDS_AUTH) fill a database on each engine, and writes both out as SQL for the upgrade tests:
//
//   PDS_AUTH=/path/to/pds-auth scripts/with-postgres node interop/record-release.mjs crates/server/tests/releases/1
//
// Needs Node 22, sqlite3 and pg_dump.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { totp } from './lib/browser.mjs'
import { newDatabase } from './lib/postgres.mjs'
import { PASSWORD, Service, callOurs, signUp } from './lib/service.mjs'

// The integration tests' own, so that they can open what is sealed.
const SECRETS = {
  PDS_JWT_SECRET: 'test-secret-0123456789abcdef0123456789',
  PDS_ENCRYPTION_KEY: 'e7'.repeat(32),
  PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: '5c'.repeat(32),
}

/** Returns what the users hold. */
async function fill(service) {
  const named = (name) => signUp(service.url, { handle: `${name}.test`, email: `${name}@example.com` })
  const user = await named('regular')
  await service.confirmEmail(user)
  const appPassword = (await user.server.createAppPassword({ name: 'a tool' })).data.password
  const { secret } = await callOurs(user.agent, 'totp.begin', { password: PASSWORD })
  const { recoveryCodes } = await callOurs(user.agent, 'totp.confirm', { code: totp(secret) })
  await user.server.requestPasswordReset({ email: user.email })
  const resetCode = (await service.mail(user.email)).code

  for (const [name, ahead] of [['leaving-soon', 3_600_000], ['leaving-late', 50 * 365 * 86_400_000]]) {
    await (await named(name)).server.deactivateAccount({ deleteAfter: new Date(Date.now() + ahead).toISOString() })
  }
  await service.cli(['account', 'delete', (await named('departed')).did, '--yes'])
  await service.cli(['database', 'create', 'example/tasks', '--accounts'])
  const databaseKey = (await service.cli(['database', 'key', 'example/tasks'])).trim()
  await service.stop()
  const { accessJwt, refreshJwt } = user.agent.session
  return { writtenAt: new Date(), accessJwt, refreshJwt, appPassword, totpSecret: secret, recoveryCodes, resetCode, databaseKey }
}

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' })
// pg_dump also writes comments, session settings and commands that only psql knows.
const isStatement = (line) => line && !/^(--|\\|SET |SELECT pg_catalog.set_config)/.test(line)
const engines = {
  sqlite: { settings: {}, dump: ({ cwd }) => output('sqlite3', `${cwd}/data/pds-auth.sqlite`, '.dump') },
  postgres: {
    settings: { PDS_DATABASE_URL: await newDatabase() },
    dump: ({ env }) => `${output('pg_dump', '--inserts', '--no-owner', env.PDS_DATABASE_URL).split('\n').filter(isStatement).join('\n')}\n`,
  },
}

const folder = process.argv[2]
assert.ok(folder, 'name the folder to write to')
mkdirSync(folder, { recursive: true })
for (const [engine, { settings, dump }] of Object.entries(engines)) {
  const service = await Service.start({ ...SECRETS, ...settings })
  writeFileSync(`${folder}/${engine}.json`, `${JSON.stringify(await fill(service), null, 2)}\n`)
  writeFileSync(`${folder}/${engine}.sql`, dump(service))
}
