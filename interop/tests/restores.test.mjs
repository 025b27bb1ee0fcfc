// Either side is restored from an older copy, with a real PDS and a real directory.
import assert from 'node:assert/strict'
import { cpSync, rmSync } from 'node:fs'
import { test } from 'node:test'
import { Secp256k1Keypair } from '@atproto/crypto'
import { createServiceJwt } from '@atproto/xrpc-server'
import plcLibrary from '@did-plc/lib'
import { HOSTNAME } from '../lib/front-door.mjs'
import { eventually, temporaryDirectory } from '../lib/processes.mjs'
import { ROTATION_KEY } from '../lib/reference.mjs'
import { PASSWORD } from '../lib/service.mjs'
import { ThreeStores, everyStep, ok, xrpc } from '../lib/three-stores.mjs'

const three = await ThreeStores.start()
const { door, pds } = three
const folder = temporaryDirectory()

async function restore(file) {
  await door.stop('SIGKILL')
  await door.cli(['restore', file, '--yes'])
  await door.start()
}

/** Runs the first command that a finding gives. */
function settle({ remedy, did }) {
  const command = remedy.match(/`pds-auth ([^`]+)`/)[1].replace('ADDRESS', three.users.find((user) => user.did === did).email)
  return door.cli([...command.split(' '), '--yes'])
}

test('our backup from any step of any change harms nobody', async () => {
  const backups = []
  for (const step of everyStep()) {
    const file = `${folder}/${backups.length}.sqlite`
    const { failure } = await three.interrupt(step, () => door.cli(['backup', file]).then(() => true))
    assert.equal(failure, null)
    backups.push(file)
  }
  for (const file of backups.reverse()) {
    await restore(file)
    await three.agree()
    await three.assertNoPostIsLost()
  }

  // The oldest backup has none of them.
  for (const finding of await three.findings()) await settle(finding)
  assert.deepEqual(await three.findings(), [])
  const [user] = three.users
  await ok(xrpc(door, 'server.requestPasswordReset', { input: { email: user.email } }))
  await ok(xrpc(door, 'server.resetPassword', { input: { token: (await door.mail(user.email)).code, password: PASSWORD } }))
  await three.post(user, await ok(xrpc(door, 'server.createSession', { input: { identifier: user.handle, password: PASSWORD } })))
})

test('a deletion that is queued in our backup spares the DID that has moved in since', async () => {
  const file = `${folder}/deletion.sqlite`
  const step = { change: 'remove', call: /deleteAccount/, moment: 'before' }
  const { user } = await three.interrupt(step, () => door.cli(['backup', file]).then(() => true))
  const [elsewhere, rotation] = [await Secp256k1Keypair.create(), await Secp256k1Keypair.import(ROTATION_KEY)]
  await new plcLibrary.Client(three.plc.url).updateAtprotoKey(user.did, rotation, elsewhere.did())
  const token = await createServiceJwt({ iss: user.did, aud: `did:web:${HOSTNAME}`, lxm: 'com.atproto.server.createAccount', keypair: elsewhere })
  await ok(xrpc(door, 'server.createAccount', { auth: `Bearer ${token}`, input: { did: user.did, handle: user.handle, email: user.email, password: PASSWORD } }))

  await restore(file)
  await eventually('the deletion to be dropped', () => door.log.includes('a change is dropped'))
  await three.findings()
  await three.agree()
  await ok(xrpc(pds, 'sync.getRepoStatus', { query: { did: user.did } }))
  await door.cli(['account', 'delete', user.did, '--yes'])
})

test('a PDS from an older copy is told what it forgot, and the rest has its command', async () => {
  const join = async (name) => {
    const user = { handle: `${name}.${HOSTNAME}`, email: `${name}@example.com`, posts: 0 }
    three.users.push(user)
    await three.signUp(user)
    return user
  }
  const [renamed, banned, gone] = [await join('renamed'), await join('banned'), await join('gone')]
  const [files, copy] = [pds.env.PDS_DATA_DIRECTORY, temporaryDirectory()]
  await pds.stop('SIGKILL')
  cpSync(files, copy, { recursive: true })
  await pds.start()
  await Promise.all([three.rename(renamed), three.takeDown(banned), three.remove(gone)])
  const late = await join('late')

  await pds.stop('SIGKILL')
  rmSync(files, { recursive: true })
  cpSync(copy, files, { recursive: true })
  // Only that copy can have lost this one.
  late.posts = 0
  await pds.start()
  await three.agree([gone, late])
  const statusAtPds = async ({ did }) => (await ok(xrpc(pds, 'sync.getRepoStatus', { query: { did } }))).status
  await eventually('both to be hidden', async () => (await statusAtPds(banned)) === 'takendown' && (await statusAtPds(gone)) === 'takendown', 200)

  const findings = await three.findings()
  assert.deepEqual(findings.map(({ did }) => did).sort(), [gone.did, late.did].sort())
  for (const finding of findings) await settle(finding)
  await three.agree()
  await three.post(late, await ok(xrpc(door, 'server.createSession', { input: { identifier: late.handle, password: PASSWORD } })))
  await three.assertNoPostIsLost()
  assert.deepEqual(await three.findings(), [])
})
