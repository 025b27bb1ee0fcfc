// `adopt` on a PDS with 100,000 accounts and a session for each, into each database.
import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { addCrowd } from '../lib/crowd.mjs'
import { HOSTNAME, namedPds } from '../lib/front-door.mjs'
import { postgresSettings } from '../lib/postgres.mjs'
import { temporaryDirectory } from '../lib/processes.mjs'
import { startPlc } from '../lib/reference.mjs'
import { signUp } from '../lib/service.mjs'

const pds = await (await namedPds(await startPlc())).start()
await signUp(pds.url, { handle: `alice.${HOSTNAME}` })
await pds.stop('SIGKILL')
const files = pds.env.PDS_DATA_DIRECTORY
addCrowd(files, 100_000)

const table = {}
for (const [name, settings] of Object.entries({ SQLite: {}, PostgreSQL: await postgresSettings() })) {
  const env = { ...settings, ...pds.env, PDS_DATA_DIRECTORY: temporaryDirectory(), TIMEFORMAT: '%R %U %S' }
  for (const run of ['first', 'again']) {
    const command = [process.env.PDS_AUTH, 'adopt', files, '--upstream', 'http://127.0.0.1:3001', '--yes']
    const { stderr } = await promisify(execFile)('/bin/bash', ['-c', 'time "$@"', 'bash', ...command], { env })
    const [seconds, user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number)
    table[`${name}, ${run}`] = { seconds: Math.round(seconds), 'our processor seconds': Math.round(user + system) }
  }
}
console.table(table)
