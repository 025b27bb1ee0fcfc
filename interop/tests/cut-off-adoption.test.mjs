// `adopt` and `unadopt` are killed at each of their steps, on a real PDS.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { DatabaseSync } from 'node:sqlite'
import { test } from 'node:test'
import { addCrowd } from '../lib/crowd.mjs'
import { HOSTNAME, namedPds, putInFront, reconfigure } from '../lib/front-door.mjs'
import { eventually, temporaryDirectory, unusedPort } from '../lib/processes.mjs'
import { PDS_ADMIN_PASSWORD, startPlc } from '../lib/reference.mjs'
import { PASSWORD, basic } from '../lib/service.mjs'
import { ok, xrpc } from '../lib/three-stores.mjs'

const CROWD = 1500
const pds = await (await namedPds(await startPlc())).start()
const [files, alone] = [pds.env.PDS_DATA_DIRECTORY, { ...pds.env }]
// Apps reach the door and the PDS alone at the same port.
const front = { env: alone }
const handle = `alice.${HOSTNAME}`
const { did } = await ok(xrpc(front, 'server.createAccount', { input: { handle, email: 'alice@example.com', password: PASSWORD } }))
await pds.stop('SIGKILL')
addCrowd(files, CROWD)
let [password, posts, ours] = [PASSWORD, 0]

const logIn = (password) => xrpc(front, 'server.createSession', { input: { identifier: handle, password } })

async function refreshAndPost({ refreshJwt }) {
  const response = await fetch(`http://127.0.0.1:${alone.PDS_PORT}/xrpc/com.atproto.server.refreshSession`, { method: 'POST', headers: { authorization: `Bearer ${refreshJwt}` } })
  const session = await response.json()
  await ok(xrpc(front, 'repo.createRecord', { auth: `Bearer ${session.accessJwt}`, input: { repo: did, collection: 'com.example.note', record: {} } }))
  const { records } = await ok(xrpc(front, 'repo.listRecords', { query: { repo: did, collection: 'com.example.note' } }))
  assert.equal(records.length, ++posts)
}

function isTrue(file, condition) {
  try {
    const db = new DatabaseSync(file, { readOnly: true })
    try {
      return db.prepare(`SELECT ${condition} AS answer`).get().answer === 1
    } finally {
      db.close()
    }
  } catch {
    return false
  }
}
const here = (condition) => () => isTrue(`${ours}/pds-auth.sqlite`, condition)

async function killAt(hasCome, args, env) {
  const child = spawn(process.env.PDS_AUTH, [...args, '--yes'], { env, stdio: 'ignore' })
  const ended = once(child, 'exit')
  await eventually('the step', () => child.exitCode !== null || hasCome(), 1)
  child.kill('SIGKILL')
  assert.deepEqual(await ended, [null, 'SIGKILL'])
}

/** Our own files go in a folder apart, so that each try can begin without any. */
const ourSettings = () => ({ ...alone, PDS_DATA_DIRECTORY: ours, PDS_ACCOUNT_DB_LOCATION: `${files}/account.sqlite`, PDS_ACTOR_STORE_DIRECTORY: `${files}/actors`, PDS_SEQUENCER_DB_LOCATION: `${files}/sequencer.sqlite` })

async function openDoor() {
  reconfigure(pds, ourSettings())
  const door = await putInFront(pds, files)
  assert.deepEqual(JSON.parse(await door.cli(['reconcile', did, '--json'])), [])
  return door
}

function startAlone() {
  reconfigure(pds, alone)
  return pds.start()
}

for (const [step, hasCome] of Object.entries({
  'the PDS is recorded': here('EXISTS (SELECT * FROM hosts)'),
  'some accounts are imported': here('EXISTS (SELECT * FROM accounts)'),
  'all are imported': here(`(SELECT count(*) FROM accounts) > ${CROWD}`),
  'some sessions are taken': here('EXISTS (SELECT * FROM sessions)'),
})) {
  test(`adopt is killed when ${step}, and the PDS goes on alone until the next`, async () => {
    ours = temporaryDirectory()
    await killAt(hasCome, ['adopt', files, '--upstream', `http://127.0.0.1:${await unusedPort()}`], ourSettings())
    await startAlone()
    const old = password
    password = `changed after ${step}`
    await ok(xrpc(front, 'admin.updateAccountPassword', { auth: basic(PDS_ADMIN_PASSWORD), input: { did, password } }))
    const session = await ok(logIn(password))
    await pds.stop('SIGKILL')

    const door = await openDoor()
    assert.equal((await logIn(old)).status, 401)
    await ok(logIn(password))
    await refreshAndPost(session)
    await Promise.all([door.stop('SIGKILL'), pds.stop('SIGKILL')])
  })
}

const copies = () => readdirSync(files).filter((name) => name.includes('before-unadopt')).length
const isGivingBack = here("EXISTS (SELECT * FROM meta WHERE name = 'handover_under_way')")
function receipt() {
  const db = new DatabaseSync(`${files}/account.sqlite`, { readOnly: true })
  const { user_version } = db.prepare('PRAGMA user_version').get()
  db.close()
  return user_version
}
for (const [step, watch] of Object.entries({
  "the PDS's database is being copied": (before = copies()) => () => copies() > before,
  'the write has begun': () => isGivingBack,
  'the PDS has the write': (before = receipt()) => () => isGivingBack() && isTrue(`${files}/account.sqlite`, `(SELECT user_version FROM pragma_user_version) <> ${before}`),
  'the accounts are given back': () => here("EXISTS (SELECT * FROM meta WHERE name = 'accounts_given_back')"),
})) {
  test(`unadopt is killed when ${step}, and the next signs nobody out`, async () => {
    const door = await openDoor()
    const session = await ok(logIn(password))
    await Promise.all([door.stop('SIGKILL'), pds.stop('SIGKILL')])
    await killAt(watch(), ['unadopt', files], door.env)
    await door.cli(['unadopt', files, '--yes'])
    await startAlone()
    await refreshAndPost(session)
    await ok(logIn(password))
    await pds.stop('SIGKILL')
  })
}
