// Moving in and out by the steps of `goat account migrate`, and giving an account a host.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { AtpAgent } from '@atproto/api'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { HOSTNAME, PUBLIC_URL, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { PDS_ADMIN_PASSWORD, mailedCode, referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, adminAgent, logIn, signUp } from '../lib/service.mjs'

const plc = await startPlc()
const withAppView = { PDS_BSKY_APP_VIEW_URL: plc.url, PDS_BSKY_APP_VIEW_DID: 'did:web:view.example.com' }
const elsewhere = await (await referencePds(plc, { ...withAppView, PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: '6d'.repeat(32) })).start()
const preferences = [{ $type: 'app.bsky.actor.defs#adultContentPref', enabled: true }]
const serverOf = async (did) => (await (await fetch(`${plc.url}/${did}`)).json()).service[0].serviceEndpoint

/** Like goat, it sends everything to the server that it was given, whatever `didDoc` says. */
async function logInAt(url, did, more) {
  const agent = await logIn(url, did, PASSWORD, more)
  agent.sessionManager.pdsUrl = undefined
  return agent
}

async function populatedUser() {
  const user = await signUp(elsewhere.url)
  const { blob } = (await user.agent.uploadBlob('a file', { encoding: 'text/plain' })).data
  await user.agent.com.atproto.repo.createRecord({ repo: user.did, collection: 'com.example.file', record: { blob } })
  await user.agent.app.bsky.actor.putPreferences({ preferences })
  return user
}

/** `from` is a signed-in agent. Returns one at the new server. */
async function migrate(from, url, { handle, email }, readCode) {
  const { did } = from
  const stranger = new AtpAgent({ service: url }).com.atproto.server
  const aud = (await stranger.describeServer()).data.did
  const exp = Math.floor(Date.now() / 1000) + 60
  const { token } = (await from.com.atproto.server.getServiceAuth({ aud, exp, lxm: 'com.atproto.server.createAccount' })).data
  await stranger.createAccount({ did, handle, email, password: PASSWORD }, { headers: { authorization: `Bearer ${token}` } })

  const to = await logInAt(url, did)
  await to.com.atproto.repo.importRepo((await from.com.atproto.sync.getRepo({ did })).data, { encoding: 'application/vnd.ipld.car' })
  await to.app.bsky.actor.putPreferences((await from.app.bsky.actor.getPreferences()).data)
  for (const cid of (await from.com.atproto.sync.listBlobs({ did })).data.cids) {
    const blob = await from.com.atproto.sync.getBlob({ did, cid })
    await to.uploadBlob(blob.data, { encoding: 'text/plain' })
  }
  const status = (await to.com.atproto.server.checkAccountStatus()).data
  assert.deepEqual([status.activated, status.validDid, status.expectedBlobs, status.importedBlobs], [false, false, 1, 1])

  const wanted = (await to.com.atproto.identity.getRecommendedDidCredentials()).data
  await from.com.atproto.identity.requestPlcOperationSignature()
  const { operation } = (await from.com.atproto.identity.signPlcOperation({ ...wanted, token: await readCode() })).data
  await to.com.atproto.identity.submitPlcOperation({ operation })
  await to.com.atproto.server.activateAccount()
  await to.post({ text: 'moved' })
  assert.deepEqual((await to.app.bsky.actor.getPreferences()).data.preferences, preferences)
  return to
}

async function newFrontDoor(settings) {
  const pds = await namedPds(plc, settings)
  const service = await putInFront(pds, '--new')
  route(HOSTNAME, pds.port)
  return { service, url: PUBLIC_URL, hostUrl: PUBLIC_URL, domain: HOSTNAME, admin: adminAgent(PUBLIC_URL, PDS_ADMIN_PASSWORD) }
}

const setUps = {
  'a new front door': newFrontDoor,
  'a door whose PDS knows no proxies': () => newFrontDoor({ FETCHING_PLC_CLIENT: 'true' }),
  async 'an entryway under a name of its own'() {
    const service = await startEntryway(plc)
    const pds = await (await putBehind(service, await referencePds(plc, withAppView))).start()
    return { service, url: service.url, hostUrl: pds.url, domain: 'test', admin: adminAgent(service.url) }
  },
}

for (const [name, setUp] of Object.entries(setUps)) {
  test(`an account moves in to ${name}, and out again while deactivated or taken down`, async () => {
    const { service, url, hostUrl, domain, admin } = await setUp()
    for (const state of ['deactivated', 'takendown']) {
      const user = await populatedUser()
      const { did, email } = user
      const here = await migrate(user.agent, url, { handle: `${state}.${domain}`, email }, () => mailedCode(elsewhere, did))
      await adminAgent(elsewhere.url, PDS_ADMIN_PASSWORD).com.atproto.admin.deleteAccount({ did })
      assert.equal(await serverOf(did), hostUrl)
      assert.equal((await here.com.atproto.sync.getRepoStatus({ did })).data.active, true)

      const subject = { $type: 'com.atproto.admin.defs#repoRef', did }
      if (state === 'deactivated') await here.com.atproto.server.deactivateAccount({})
      else await admin.com.atproto.admin.updateSubjectStatus({ subject, takedown: { applied: true } })
      const leaving = await logInAt(url, did, { allowTakendown: true })
      await migrate(leaving, elsewhere.url, user, async () => (await service.mail(email)).code)
      assert.equal(await serverOf(did), elsewhere.url)
    }
  })
}

test('an account without a host is given one, with a new repository or the one that it had', async () => {
  const pds = await (await referencePds(plc, withAppView)).start()
  const imported = await signUp(pds.url)
  await imported.agent.post({ text: 'from before' })
  await pds.stop('SIGKILL')
  const service = await startEntryway(plc)
  await service.cli(['import', 'reference-pds', pds.env.PDS_DATA_DIRECTORY])
  const native = await signUp(service.url)
  await native.agent.app.bsky.actor.putPreferences({ preferences })
  await (await putBehind(service, pds)).start()

  for (const [{ did, handle }, posts] of [[imported, 2], [native, 1]]) {
    const setHost = () => service.cli(['account', 'set-host', handle, pds.url, '--yes'])
    await setHost()
    const identity = async () => (await fetch(`${plc.url}/${did}/log`)).text()
    const before = await identity()
    await setHost()
    assert.equal(await identity(), before)
    assert.equal(await serverOf(did), pds.url)
    const agent = await logIn(service.url, handle)
    await agent.post({ text: 'hosted' })
    assert.equal((await agent.com.atproto.repo.listRecords({ repo: did, collection: 'app.bsky.feed.post' })).data.records.length, posts)
    assert.equal((await agent.com.atproto.server.checkAccountStatus()).data.validDid, true)
  }
  const agent = await logIn(service.url, native.handle)
  assert.deepEqual((await agent.app.bsky.actor.getPreferences()).data.preferences, preferences)
  const [{ accounts, backlog }] = JSON.parse(await service.cli(['host', 'list', '--json']))
  assert.deepEqual([accounts, backlog], [2, 0])
})
