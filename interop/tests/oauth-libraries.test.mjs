// OAuth libraries by other authors, and other keys, at a server that has no directory.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { createInterface } from 'node:readline'
import { test } from 'node:test'
import { LocalActorResolver, PlcDidDocumentResolver, XrpcHandleResolver } from '@atcute/identity-resolver'
import { MemoryStore, OAuthClient, generateClientAssertionKey } from '@atcute/oauth-node-client'
import { JoseKey, buildAtprotoLoopbackClientId, buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { CLIENT_ID, startAppSites } from '../lib/app-sites.mjs'
import { launchBrowser, signIn, submit } from '../lib/browser.mjs'
import { route } from '../lib/names.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { Service, signUp } from '../lib/service.mjs'

const sites = await startAppSites()
const service = await Service.start()
const browser = await launchBrowser(sites.browserFlag)
const GET_SESSION = '/xrpc/com.atproto.server.getSession'

/** Returns where the user was sent back to. */
async function allow(url, user) {
  const page = await browser.newPage({ ignoreHTTPSErrors: true })
  await page.goto(String(url))
  await signIn(page, user.handle)
  await submit(page, 'Allow')
  await page.waitForURL(/\/back\?/)
  return new URL(page.url())
}

test('the official client signs in by handle with a DPoP key of each kind', async () => {
  const clientMetadata = buildAtprotoLoopbackClientMetadata({ redirect_uris: [sites.loopbackRedirect] })
  for (const algorithm of ['ES256K', 'ES384', 'ES512', 'RS256', 'PS512']) {
    const client = oauthClient(service, { clientMetadata, handleResolver: service.url })
    client.runtime.generateKey = () => JoseKey.generate([algorithm])
    const user = await signUp(service.url)
    const { session } = await client.callback((await allow(await client.authorize(user.handle), user)).searchParams)
    assert.ok(session.server.dpopKey.algorithms.includes(algorithm))
    await session.getTokenInfo(true)
    assert.equal((await (await session.fetchHandler(GET_SESSION)).json()).did, user.did)
  }
})

test("Python's requests_oauth2client signs in, refreshes and revokes", async (t) => {
  const user = await signUp(service.url)
  const clientId = buildAtprotoLoopbackClientId({ scope: 'atproto transition:email', redirect_uris: [sites.loopbackRedirect] })
  const script = [`${import.meta.dirname}/python_oauth.py`, service.url, clientId, sites.loopbackRedirect]
  const python = spawn('python3', script, { stdio: ['pipe', 'pipe', 'inherit'], signal: t.signal }).on('error', () => {})
  const lines = createInterface(python.stdout)[Symbol.asyncIterator]()
  const nextLine = async () => (await lines.next()).value
  python.stdin.end(`${await allow(await nextLine(), user)}\n`)
  assert.deepEqual([await nextLine(), await nextLine()], [user.email, 'revoked'])
})

test('atcute signs in as a confidential client with an RSA key, refreshes and revokes', async () => {
  // It takes only https, so this server has a public name, and the browser's part is played by hand.
  const named = await Service.start({ ...sites.settings, PDS_HOSTNAME: 'pds.example.com', PDS_INVITE_REQUIRED: 'false' })
  const url = 'https://pds.example.com'
  route('pds.example.com', named.env.PDS_PORT)
  const user = await signUp(named.url, { handle: 'atcute.pds.example.com' })
  const client = new OAuthClient({
    metadata: { client_id: CLIENT_ID, redirect_uris: ['https://app.example.com/back'], scope: 'atproto transition:generic' },
    keyset: [await generateClientAssertionKey('main', 'RS256'), await generateClientAssertionKey('spare', 'ES256')],
    stores: { sessions: new MemoryStore(), states: new MemoryStore() },
    actorResolver: new LocalActorResolver({
      handleResolver: new XrpcHandleResolver({ serviceUrl: url }),
      didDocumentResolver: new PlcDidDocumentResolver({ apiUrl: url }),
    }),
  })
  sites.published = client.metadata
  const consent = (await client.authorize({ target: { type: 'account', identifier: user.handle } })).url

  const csrf = 'a'.repeat(32)
  const cookies = [`__Host-pds_form=${csrf}`]
  const post = (to, fields) => fetch(to, { method: 'POST', headers: { cookie: cookies.join('; ') }, body: new URLSearchParams({ csrf, ...fields }) })
  const signedIn = await post(`${url}/account/sign-in`, { identifier: user.handle, password: user.password })
  cookies.push(signedIn.headers.get('set-cookie').match(/__Host-pds_session=\w+/)[0])
  const allowed = await post(consent, { do: 'allow', did: user.did })

  await client.callback(new URL(allowed.headers.get('location')).searchParams)
  const session = await client.restore(user.did, { refresh: true })
  assert.equal((await (await session.handle(GET_SESSION)).json()).did, user.did)
  await session.signOut()
  assert.match(await named.cli(['audit', user.did]), /app-revoked/)
})
