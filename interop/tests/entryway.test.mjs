// A real PLC directory, real reference PDSes and the official client.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { AtpAgent } from '@atproto/api'
import { totp } from '../lib/browser.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { eventually } from '../lib/processes.mjs'
import { PDS_ADMIN_PASSWORD, referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, adminAgent, callOurs, logIn, signUp } from '../lib/service.mjs'

const plc = await startPlc()
const atproto = (url) => new AtpAgent({ service: url }).com.atproto
const readPost = async (url, did, { uri }) => (await atproto(url).repo.getRecord({ repo: did, collection: 'app.bsky.feed.post', rkey: uri.split('/').pop() })).data.value.text

test('an account lives its whole life, with its PDS agreeing after each step', async (t) => {
  const service = await startEntryway(plc)
  const hosts = [await putBehind(service, await referencePds(plc)), await putBehind(service, await referencePds(plc))]
  await Promise.all(hosts.map((host) => host.start()))
  const [pds, user, neighbour] = [hosts[0], await signUp(service.url), await signUp(service.url)]
  const { did, email } = user
  const statusAtPds = async () => (await atproto(pds.url).sync.getRepoStatus({ did })).data.status ?? 'active'
  let { agent, server } = user

  await t.test('signs up, writes and reads a post, and refreshes', async () => {
    assert.deepEqual([agent.pdsUrl.origin, neighbour.agent.pdsUrl.origin], hosts.map(({ url }) => url))
    assert.equal(await readPost(pds.url, did, await agent.post({ text: 'first' })), 'first')
    await agent.sessionManager.refreshSession()
    assert.equal((await server.getSession()).data.email, email)
    await service.cli(['doctor'])
  })

  await t.test('works through us for a client that ignores didDoc', async () => {
    const stubborn = await logIn(service.url, user.handle)
    stubborn.sessionManager.pdsUrl = undefined
    assert.equal(await readPost(service.url, did, await stubborn.post({ text: 'proxied' })), 'proxied')
    assert.equal((await stubborn.uploadBlob(new Uint8Array(300_000), { encoding: 'application/octet-stream' })).data.blob.size, 300_000)
    assert.equal((await stubborn.com.atproto.server.checkAccountStatus()).data.indexedRecords, 2)
    assert.ok((await stubborn.com.atproto.sync.getRepoStatus({ did })).data.rev)
    assert.ok((await stubborn.com.atproto.server.getServiceAuth({ aud: 'did:web:feeds.example.com', lxm: 'app.bsky.feed.getFeedSkeleton' })).data.token)
  })

  await t.test('logs in and out at the PDS, and manages its email through it', async () => {
    // The neighbour does, as a logout pauses what a host may forward.
    const direct = await logIn(hosts[1].url, neighbour.handle)
    assert.equal((await direct.com.atproto.temp.checkSignupQueue()).data.activated, true)
    const { refreshJwt } = direct.session
    await direct.logout()
    await assert.rejects(atproto(hosts[1].url).server.refreshSession(undefined, { headers: { authorization: `Bearer ${refreshJwt}` } }), { error: 'ExpiredToken' })
    await service.confirmEmail(user)
    await server.requestEmailUpdate()
    await server.updateEmail({ email, token: (await service.mail(email)).code })
    assert.deepEqual((await server.getAccountInviteCodes()).data.codes, [])
    await agent.com.atproto.identity.requestPlcOperationSignature()
    const { operation } = (await agent.com.atproto.identity.signPlcOperation({ token: (await service.mail(email)).code })).data
    await agent.com.atproto.identity.submitPlcOperation({ operation })
  })

  let recoveryCodes
  const logInWithFactor = (password) => logIn(pds.url, did, password, { authFactorToken: recoveryCodes.pop() })
  await t.test('turns on a second factor', async () => {
    const { secret } = await callOurs(agent, 'totp.begin', { password: PASSWORD })
    ;({ recoveryCodes } = await callOurs(agent, 'totp.confirm', { code: totp(secret) }))
    await assert.rejects(logIn(pds.url, did), { error: 'AuthFactorTokenRequired' })
    await logIn(pds.url, did, PASSWORD, { authFactorToken: totp(secret, 1) })
  })

  await t.test('uses and revokes an app password', async () => {
    const bot = await logIn(pds.url, did, (await server.createAppPassword({ name: 'Feed bot' })).data.password)
    await bot.post({ text: 'from a bot' })
    assert.equal((await bot.com.atproto.server.listAppPasswords()).data.passwords.length, 1)
    await assert.rejects(bot.com.atproto.server.createAppPassword({ name: 'Another' }))
    await server.revokeAppPassword({ name: 'Feed bot' })
    await assert.rejects(bot.sessionManager.refreshSession())
  })

  await t.test('changes its handle', async () => {
    await agent.updateHandle({ handle: 'renamed.test' })
    assert.equal((await atproto(pds.url).repo.describeRepo({ repo: did })).data.handle, 'renamed.test')
  })

  await t.test('deactivates and reactivates', async () => {
    await server.deactivateAccount({})
    assert.equal(await statusAtPds(), 'deactivated')
    await server.activateAccount()
    assert.equal(await statusAtPds(), 'active')
  })

  await t.test("resets its password, and has it set by the PDS's admin", async () => {
    await atproto(pds.url).server.requestPasswordReset({ email })
    await atproto(pds.url).server.resetPassword({ token: (await service.mail(email)).code, password: 'a new password' })
    // The PDS still takes the token that the reset has ended.
    await assert.rejects(server.createAppPassword({ name: 'Left behind' }), { status: 403, message: new RegExp(`${service.url}/account$`) })
    await logInWithFactor('a new password')
    const { admin } = adminAgent(pds.url, PDS_ADMIN_PASSWORD).com.atproto
    await admin.updateAccountEmail({ account: did, email })
    await admin.updateAccountPassword({ did, password: PASSWORD })
    await admin.sendEmail({ recipientDid: did, senderDid: did, content: 'From a moderator' })
    agent = await logInWithFactor()
    server = agent.com.atproto.server
  })

  await t.test('is taken down while the PDS is off, and restored', async () => {
    const takeDown = (applied) => adminAgent(service.url).com.atproto.admin.updateSubjectStatus({ subject: { $type: 'com.atproto.admin.defs#repoRef', did }, takedown: { applied } })
    await pds.stop('SIGKILL')
    await takeDown(true)
    await pds.start()
    await eventually('the PDS to hear', async () => (await statusAtPds()) === 'takendown', 200)
    await assert.rejects(agent.post({ text: 'while taken down' }), { error: 'AccountTakedown' })
    const leaving = await logIn(service.url, did, PASSWORD, { authFactorToken: recoveryCodes.pop(), allowTakendown: true })
    leaving.sessionManager.pdsUrl = undefined
    const move = { aud: 'did:web:elsewhere.example.com', lxm: 'com.atproto.server.createAccount' }
    assert.ok((await leaving.com.atproto.server.getServiceAuth(move)).data.token)
    await takeDown(false)
    assert.equal(await statusAtPds(), 'active')
  })

  await t.test('deletes itself', async () => {
    const { server } = (await logInWithFactor()).com.atproto
    const { accessJwt } = (await logInWithFactor()).session
    // Straight to us, as forwarding is still paused.
    await atproto(service.url).server.requestAccountDelete(undefined, { headers: { authorization: `Bearer ${accessJwt}` } })
    await server.deleteAccount({ did, password: PASSWORD, token: (await service.mail(email)).code })
    await assert.rejects(statusAtPds(), { error: 'RepoNotFound' })
  })

  await t.test('after a restore, doctor names the account that only the host has', async () => {
    await service.cli(['backup', 'before.sqlite'])
    const { did } = await signUp(service.url)
    await service.cli(['backup', 'after.sqlite'])
    for (const [file, isNamed] of [['before.sqlite', true], ['after.sqlite', false]]) {
      await service.stop()
      await service.cli(['restore', file, '--yes'])
      await service.start()
      assert.equal((await service.cli(['doctor'])).includes(did), isNamed)
    }
  })

  await t.test('doctor names a wrong password and a wrong key', async () => {
    const complaint = () => service.cli(['doctor']).then(assert.fail, (error) => error.stdout)
    await service.cli(['host', 'add', pds.url, '--did', pds.env.PDS_SERVICE_DID], 'wrong')
    service.env.PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX = '11'.repeat(32)
    const said = await complaint()
    assert.match(said, /refuses the admin password/)
    assert.match(said, /refuses our tokens/)
  })
  await Promise.all(hosts.map((host) => host.stop('SIGKILL')))
})

test('a populated PDS becomes a host under its own name', async () => {
  const pds = await (await referencePds(plc)).start()
  const { agent, did, handle, email } = await signUp(pds.url)
  const post = await agent.post({ text: 'from before' })
  await pds.stop('SIGKILL')

  const service = await startEntryway(plc)
  await putBehind(service, pds)
  await service.cli(['import', 'reference-pds', pds.env.PDS_DATA_DIRECTORY, '--host', pds.url])
  await pds.start()

  const moved = await logIn(pds.url, handle)
  assert.equal(await readPost(pds.url, did, post), 'from before')
  await moved.post({ text: 'from after' })
  await moved.updateHandle({ handle: 'moved-behind.test' })
  await atproto(service.url).server.requestPasswordReset({ email })
  await service.mail(email)
})
