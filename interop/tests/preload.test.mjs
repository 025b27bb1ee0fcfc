// What the door learns through the script that it has the PDS run, and what it says without that.
import assert from 'node:assert/strict'
import { DatabaseSync } from 'node:sqlite'
import { test } from 'node:test'
import { HOSTNAME, PUBLIC_URL, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { startPlc } from '../lib/reference.mjs'
import { signUp } from '../lib/service.mjs'

const pds = await namedPds(await startPlc(), { FETCHING_PLC_CLIENT: 'true' })
await pds.start()
route(HOSTNAME, pds.port)

const join = (label, email = `${label}@example.com`) => signUp(PUBLIC_URL, { handle: `${label}.${HOSTNAME}`, email })

async function refusals() {
  const refused = [['news'], ['payment'], ['barackobama'], ['fag'], ['brief', 'brief@mailinator.com']]
  const errors = []
  for (const names of refused) errors.push(await join(...names).then(() => 'taken', ({ error }) => error))
  return errors
}

function eventCount() {
  const db = new DatabaseSync(`${pds.env.PDS_DATA_DIRECTORY}/sequencer.sqlite`, { readOnly: true })
  const { count } = db.prepare('SELECT count(*) AS count FROM repo_seq').get()
  db.close()
  return count
}

await join('alice')
const before = await refusals()
await pds.stop()
const door = await putInFront(pds)
// The public name does not resolve here, so it always fails that check.
const doctor = () => door.cli(['doctor']).catch(({ stdout }) => stdout)

test('the door refuses the names that the PDS refused, with the same errors', async () => {
  assert.ok(!before.includes('taken'), String(before))
  assert.deepEqual(await refusals(), before)
  await join('bobby')
})

test('doctor publishes nothing, whether or not the PDS has the script', async () => {
  const published = eventCount()
  const report = await doctor()
  assert.match(report, /is in order/)
  assert.doesNotMatch(report, /nobody can move in|does not tell us/)

  await pds.stop()
  pds.env = { ...pds.env, NODE_OPTIONS: '' }
  await pds.start()
  assert.match(await doctor(), /nobody can move in[^]*does not tell us/)
  assert.equal(eventCount(), published)
})
