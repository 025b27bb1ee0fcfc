// The official OAuth client and Chromium, standalone and in front of a real PDS.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Agent } from '@atproto/api'
import { JoseKey, buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { CLIENT_ID, startAppSites } from '../lib/app-sites.mjs'
import { launchBrowser, screenshot, signIn, submit, totp } from '../lib/browser.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, callOurs, signUp } from '../lib/service.mjs'

const sites = await startAppSites()
const plc = await startPlc()
const service = await startEntryway(plc, sites.settings)
const browser = await launchBrowser(sites.browserFlag)

const clientFor = (clientMetadata, keyset) => oauthClient(plc, { clientMetadata, keyset, handleResolver: service.url })
const developmentClient = (scope) => clientFor(buildAtprotoLoopbackClientMetadata({ scope, redirect_uris: [sites.loopbackRedirect] }))

/** Sends a new browser to the authorization server, lets `act` get as far as the consent page, and allows. */
async function authorize(client, input, act, options) {
  const page = await browser.newPage({ javaScriptEnabled: false, ignoreHTTPSErrors: true })
  page.setDefaultTimeout(10_000)
  await page.goto(String(await client.authorize(input, options)))
  await act(page)
  await submit(page, 'Allow')
  await page.waitForURL(/\/back\?/)
  return (await client.callback(new URL(page.url()).searchParams)).session
}

async function refreshesAndRevokes(session, user) {
  await session.getTokenInfo(true)
  assert.equal((await new Agent(session).com.atproto.server.getSession()).data.did, user.did)
  const headers = { authorization: `Bearer ${user.agent.session.accessJwt}` }
  const grants = async () => (await (await fetch(`${service.url}/xrpc/local.pdsauth.session.list`, { headers })).json()).sessions.filter(({ clientId }) => clientId)
  assert.equal((await grants()).length, 1)
  await session.signOut()
  assert.deepEqual(await grants(), [])
}

test('a public client signs in with a second factor, refreshes and revokes', async () => {
  const user = await signUp(service.url)
  const { secret } = await callOurs(user.agent, 'totp.begin', { password: PASSWORD })
  await callOurs(user.agent, 'totp.confirm', { code: totp(secret) })
  const session = await authorize(developmentClient('atproto transition:email'), user.handle, async (page) => {
    await submit(page, 'Sign in', { Password: PASSWORD })
    await submit(page, 'Continue', { Code: totp(secret, 1) })
  })
  assert.equal((await new Agent(session).com.atproto.server.getSession()).data.email, user.email)
  await refreshesAndRevokes(session, user)
})

test('a confidential client signs in after a switch of accounts, refreshes and revokes', async () => {
  const key = await JoseKey.generate(['ES256'], 'first')
  const metadata = {
    client_id: CLIENT_ID,
    redirect_uris: ['https://app.example.com/back'],
    scope: 'atproto transition:generic transition:chat.bsky',
    grant_types: ['authorization_code', 'refresh_token'],
    token_endpoint_auth_method: 'private_key_jwt',
    token_endpoint_auth_signing_alg: 'ES256',
    dpop_bound_access_tokens: true,
  }
  const [client, other, user] = [clientFor(metadata, [key]), await signUp(service.url), await signUp(service.url)]
  sites.published = client.clientMetadata
  const session = await authorize(client, service.url, async (page) => {
    await signIn(page, other.handle)
    await page.getByRole('link', { name: 'Use another account' }).click()
    await signIn(page, user.handle)
    await screenshot(page, 'consent')
  })
  assert.equal((await new Agent(session).com.atproto.server.getSession()).data.email, undefined)
  await refreshesAndRevokes(session, user)
})

test('behind us, a real PDS takes writes within the granted scope and no others', async () => {
  await (await putBehind(service, await referencePds(plc))).start()
  const author = await signUp(service.url)
  const permissions = [{ type: 'permission', resource: 'repo', collection: ['com.example.note'] }, { type: 'permission', resource: 'repo', collection: ['app.bsky.feed.like'] }]
  const record = { lexicon: 1, id: 'com.example.authNotes', defs: { main: { type: 'permission-set', title: 'Take notes', permissions } } }
  for (let n = 0; n < 20; n++) await author.agent.post({ text: `enough records to give the tree some depth ${n}` })
  await author.agent.com.atproto.repo.putRecord({ repo: author.did, collection: 'com.atproto.lexicon.schema', rkey: record.id, record })
  await service.stop()
  service.env.PDS_LEXICON_AUTHORITY_DID = author.did
  await service.start()

  const client = developmentClient('atproto repo:app.bsky.feed.post?action=create include:com.example.authNotes')
  const session = await authorize(client, service.url, async (page) => {
    await submit(page, 'Create account', { Handle: 'newcomer', 'Email address': 'newcomer@example.com', Password: PASSWORD })
    await screenshot(page, 'consent-granular')
  }, { prompt: 'create' })
  assert.equal((await session.getTokenInfo(true)).scope, 'repo:com.example.note atproto repo:app.bsky.feed.post?action=create')
  const agent = new Agent(session)
  const post = await agent.post({ text: 'by OAuth' })
  await agent.com.atproto.repo.createRecord({ repo: session.did, collection: 'com.example.note', record: { text: 'a note' } })
  await assert.rejects(agent.like(post.uri, post.cid), { status: 403 })
  await assert.rejects(agent.deletePost(post.uri), { status: 403 })
  const { data } = await agent.com.atproto.server.getSession()
  assert.deepEqual([data.handle, data.email], ['newcomer.test', undefined])
})

test('the official client gets a database session, and the PDS behind us ignores that scope', async () => {
  await service.cli(['database', 'create', 'example/tasks', '--accounts'])
  const user = await signUp(service.url)
  const client = developmentClient('atproto repo:com.example.note database:example/tasks')
  const session = await authorize(client, user.handle, (page) => submit(page, 'Sign in', { Password: PASSWORD }))
  const body = JSON.stringify({ namespaceSlug: 'example', databaseSlug: 'tasks' })
  const response = await session.fetchHandler(`${service.url}/v1/sessions`, { method: 'POST', body })
  assert.equal((await response.json()).data.expiresIn, 3600)
  await new Agent(session).com.atproto.repo.createRecord({ repo: user.did, collection: 'com.example.note', record: {} })
})
