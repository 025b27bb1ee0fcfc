// deploy/front-door on a populated PDS, behind Caddy, with the official clients and Chromium.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync, readdirSync, renameSync, statSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import { after, test } from 'node:test'
import { Agent } from '@atproto/api'
import { JoseKey, buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { launchBrowser, totp } from '../lib/browser.mjs'
import { HOSTNAME, PUBLIC_URL } from '../lib/front-door.mjs'
import { APP_SITE, installedServer } from '../lib/installed-server.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { eventually, unusedPort } from '../lib/processes.mjs'
import { PDS_ADMIN_PASSWORD, mailedCode, startPlc } from '../lib/reference.mjs'
import { PASSWORD, adminAgent, basic, callOurs, logIn, signUp } from '../lib/service.mjs'

const plc = await startPlc()
let published
const app = http.createServer((_request, response) => response.setHeader('content-type', 'application/json').end(JSON.stringify(published)))
await once(app.listen(0, '127.0.0.1'), 'listening')
after(() => app.close().closeAllConnections())
const server = await installedServer(plc, app.address().port)
const browser = await launchBrowser(`--host-resolver-rules=${[HOSTNAME, APP_SITE].map((name) => `MAP ${name} 127.0.0.1:${server.caddy.port}`)}`)

const admin = adminAgent(PUBLIC_URL, PDS_ADMIN_PASSWORD).com.atproto
const invite = async () => (await admin.server.createInviteCode({ useCount: 1 })).data.code
const join = async (name, inviteCode) => signUp(PUBLIC_URL, { handle: `${name}.${HOSTNAME}`, inviteCode: inviteCode ?? (await invite()) })
const identityLog = async (did) => (await fetch(`${plc.url}/${did}/log`)).json()

const scope = 'atproto repo:app.bsky.feed.post blob:text/*'
const publicClient = { clientMetadata: buildAtprotoLoopbackClientMetadata({ scope, redirect_uris: [`http://127.0.0.1:${app.address().port}/back`] }) }
const confidentialClient = {
  keyset: [await JoseKey.generate(['ES256'], 'first')],
  clientMetadata: {
    client_id: `https://${APP_SITE}/oauth-client-metadata.json`,
    redirect_uris: [`https://${APP_SITE}/back`],
    scope,
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'private_key_jwt',
    token_endpoint_auth_signing_alg: 'ES256',
    dpop_bound_access_tokens: true,
  },
}

/** On the pages of the PDS itself. */
async function authorizeAtPds(user, settings) {
  const client = oauthClient(plc, { ...settings, handleResolver: PUBLIC_URL })
  published ??= client.clientMetadata
  const page = await browser.newPage({ ignoreHTTPSErrors: true, locale: 'en' })
  await page.goto(String(await client.authorize(user.handle)))
  await page.locator('input[type=password]').fill(PASSWORD)
  await page.keyboard.press('Enter')
  await page.getByRole('button', { name: 'Authorize' }).click()
  await page.waitForURL(/\/back\?/)
  return (await client.callback(new URL(page.url()).searchParams)).session
}

test('a populated PDS is adopted while its users are signed in, and given back', async (t) => {
  const alice = await join('alice')
  const bot = await logIn(PUBLIC_URL, alice.handle, (await alice.server.createAppPassword({ name: 'Feed bot' })).data.password)
  const [busyGrant, idleGrant] = [await authorizeAtPds(alice, confidentialClient), await authorizeAtPds(alice, publicClient)]
  const [oauth, idle] = [new Agent(busyGrant), new Agent(idleGrant)]
  const spareInvite = await invite()
  const [identity, settings] = [await identityLog(alice.did), readFileSync(server.settingsFile, 'utf8')]
  const port = String(await unusedPort())
  const posted = []
  const post = async (agent) => posted.push((await agent.post({ text: `post ${posted.length}` })).uri)
  await post(alice.agent)

  await t.test('an account that could not come along stops it before anything is changed', async () => {
    const [actors, away] = [`${server.directory}/actors`, `${server.directory}/away`]
    renameSync(actors, away)
    await assert.rejects(server.run('install', port), { stderr: /alice.pds.example.com/ })
    renameSync(away, actors)
    assert.equal(readFileSync(server.settingsFile, 'utf8'), settings)
    await post(alice.agent)
  })

  await t.test('it installs, twice if need be, and doctor finds all in order', async () => {
    await server.run('install', port)
    const once = readFileSync(server.settingsFile, 'utf8')
    const report = await server.run('install', port)
    assert.equal(readFileSync(server.settingsFile, 'utf8'), once)
    assert.equal(statSync(server.settingsFile).mode & 0o777, 0o600)
    assert.match(report, /leads to pds-auth/)
    assert.doesNotMatch(report, /nearest|nobody can move in/)
  })

  await t.test("another install follows the operator's own NODE_OPTIONS", async () => {
    const before = readFileSync(server.settingsFile, 'utf8')
    for (const own of ['--title=first', '--title=second']) {
      writeFileSync(server.settingsFile, `NODE_OPTIONS=${own}\n${readFileSync(server.settingsFile, 'utf8').replace(/^NODE_OPTIONS=--title.*\n/, '')}`)
      await server.run('install', port)
      await server.systemctl('restart', 'pds')
      assert.ok(server.pds.env.NODE_OPTIONS.startsWith(`${own} --import=`))
    }
    writeFileSync(server.settingsFile, before)
  })

  await t.test('restarting the PDS after an edit of its settings restarts the door too', async () => {
    const before = readFileSync(server.settingsFile, 'utf8')
    for (const [settings, status] of [[before.replace(PDS_ADMIN_PASSWORD, 'replaced after a leak'), 401], [before, 200]]) {
      writeFileSync(server.settingsFile, settings)
      await server.systemctl('restart', 'pds')
      const headers = { authorization: basic(PDS_ADMIN_PASSWORD) }
      const answer = await fetch(`${server.door.url}/xrpc/com.atproto.admin.getAccountInfo?did=${alice.did}`, { headers })
      assert.equal(answer.status, status)
    }
    await eventually('Caddy', () => fetch(`${PUBLIC_URL}/xrpc/_health`).then(({ ok }) => ok, () => false))
  })

  await t.test('every app posts with the tokens that it had, and with the next', async () => {
    const held = async () => [alice.agent.session.accessJwt, bot.session.accessJwt, await idleGrant.getTokenInfo(false)]
    const before = await held()
    for (const agent of [alice.agent, bot, oauth, idle]) await post(agent)
    assert.deepEqual(await held(), before)

    await Promise.all([alice.agent.sessionManager.refreshSession(), bot.sessionManager.refreshSession(), busyGrant.getTokenInfo(true)])
    for (const agent of [alice.agent, bot, oauth]) await post(agent)
    await assert.rejects(oauth.follow(alice.did), { status: 403 })
    assert.deepEqual(await identityLog(alice.did), identity)
    assert.equal(await (await fetch(`https://${alice.handle}/.well-known/atproto-did`)).text(), alice.did)
  })

  await t.test("uploads keep the PDS's limit, and what was uploaded cannot run", async () => {
    const upload = (agent, body) => agent.uploadBlob(body, { encoding: 'text/html' })
    for (const agent of [alice.agent, oauth]) {
      assert.equal((await upload(agent, new Uint8Array(900_000))).data.blob.size, 900_000)
      await assert.rejects(upload(agent, new Uint8Array(1_100_000)), { status: 413 })
    }
    const { blob } = (await upload(alice.agent, '<script>document.title = "ran"</script>')).data
    await alice.agent.com.atproto.repo.createRecord({ repo: alice.did, collection: 'com.example.file', record: { blob } })
    const { headers } = await fetch(`${PUBLIC_URL}/xrpc/com.atproto.sync.getBlob?did=${alice.did}&cid=${blob.ref}`)
    assert.match(headers.get('content-security-policy'), /sandbox/)
  })

  await t.test('an authenticator is added, and an ended session is refused at once', async () => {
    const { secret } = await callOurs(alice.agent, 'totp.begin', { password: PASSWORD })
    await callOurs(alice.agent, 'totp.confirm', { code: totp(secret) })
    await assert.rejects(logIn(PUBLIC_URL, alice.handle), { error: 'AuthFactorTokenRequired' })
    await logIn(PUBLIC_URL, alice.handle, PASSWORD, { authFactorToken: totp(secret, 1) })
    await alice.server.revokeAppPassword({ name: 'Feed bot' })
    await assert.rejects(post(bot))
  })

  const bob = await join('bobby', spareInvite)
  await bob.agent.post({ text: 'new here' })
  await alice.server.updateEmail({ email: 'changed@example.com' })

  await t.test('the way back keeps all that, and names what it cannot keep', async () => {
    const report = await server.run('uninstall')
    assert.match(report, /bobby.*must reset their password/)
    assert.match(report, /alice.*no longer has a second factor/)
    assert.match(report, /alice.*must sign in to https:\/\/notes/)
    assert.doesNotMatch(report, /alice.*reset/)
    assert.equal(readFileSync(server.settingsFile, 'utf8'), settings)
    assert.ok(readdirSync(server.directory).some((name) => name.startsWith('account.before-unadopt-')))

    await Promise.all([alice.agent.sessionManager.refreshSession(), bob.agent.sessionManager.refreshSession(), idleGrant.getTokenInfo(true)])
    for (const agent of [alice.agent, idle, await logIn(PUBLIC_URL, 'changed@example.com')]) await post(agent)
    const { records } = (await alice.agent.com.atproto.repo.listRecords({ repo: alice.did, collection: 'app.bsky.feed.post', reverse: true })).data
    assert.deepEqual(records.map(({ uri }) => uri), posted)
    assert.deepEqual((await alice.server.listAppPasswords()).data.passwords, [])
    await assert.rejects(join('carol', spareInvite), { error: 'InvalidInviteCode' })

    await assert.rejects(logIn(PUBLIC_URL, bob.handle), { status: 401 })
    await bob.server.requestPasswordReset({ email: bob.email })
    await bob.server.resetPassword({ token: mailedCode(server.pds, bob.did), password: 'set at the PDS' })
    await logIn(PUBLIC_URL, bob.handle, 'set at the PDS')
  })

  await t.test('it can be adopted once more', async () => {
    await server.run('install', port)
    await alice.agent.sessionManager.refreshSession()
    for (const agent of [alice.agent, idle]) await post(agent)
    await logIn(PUBLIC_URL, bob.handle, 'set at the PDS')
    await assert.rejects(logIn(PUBLIC_URL, bob.handle), { status: 401 })
  })
})
