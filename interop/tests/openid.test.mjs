// Two certified relying parties, in Chromium: openid-client and Apache's mod_auth_openidc.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { test } from 'node:test'
import { createRemoteJWKSet, jwtVerify } from 'jose'
import * as openid from 'openid-client'
import { startApache } from '../lib/apache.mjs'
import { addAuthenticator, checkAccessibility, launchBrowser, signIn, submit, submitWithScript } from '../lib/browser.mjs'
import { eventually, unusedPort } from '../lib/processes.mjs'
import { Service, signUp } from '../lib/service.mjs'

const service = await Service.start()
const browser = await launchBrowser()
// By its address, so that to the browser it is another site than localhost.
const site = createServer((_, response) => response.end('the app')).unref()
await once(site.listen(0, '127.0.0.1'), 'listening')
const APP = `http://127.0.0.1:${site.address().port}`

const register = async (...args) => JSON.parse(await service.cli(['client', 'create', ...args, '--json']))

async function newPage() {
  const page = await browser.newPage()
  page.setDefaultTimeout(15_000)
  return page
}

async function relyingParty(name, authentication, flags = [], metadata = {}) {
  const { issuer, client_id, client_secret } = await register(name, '--redirect-uri', `${APP}/callback`, ...flags)
  const execute = [openid.allowInsecureRequests, openid.enableNonRepudiationChecks]
  return openid.discovery(new URL(issuer), client_id, metadata, authentication(client_secret), { execute })
}

/** `onPages` does whatever the user must. */
async function logIn(client, page, parameters, onPages = () => {}) {
  const checks = { pkceCodeVerifier: openid.randomPKCECodeVerifier(), expectedState: openid.randomState(), expectedNonce: openid.randomNonce() }
  const url = openid.buildAuthorizationUrl(client, {
    redirect_uri: `${APP}/callback`,
    scope: 'openid',
    state: checks.expectedState,
    nonce: checks.expectedNonce,
    code_challenge: await openid.calculatePKCECodeChallenge(checks.pkceCodeVerifier),
    code_challenge_method: 'S256',
    ...parameters,
  })
  await page.goto(url.href)
  await onPages()
  await page.waitForURL(`${APP}/callback?*`)
  return openid.authorizationCodeGrant(client, new URL(page.url()), { ...checks, maxAge: 600 })
}

for (const [name, authentication] of Object.entries({ basic: openid.ClientSecretBasic, post: openid.ClientSecretPost })) {
  test(`openid-client with client_secret_${name} signs in, refreshes, introspects and revokes`, async () => {
    const [client, user, page] = [await relyingParty(name, authentication), await signUp(service.url), await newPage()]
    await service.confirmEmail(user)
    await service.cli(['group', 'add', 'staff', user.handle])
    const first = await logIn(client, page, { scope: 'openid profile email groups' }, () => signIn(page, user.handle))
    assert.equal(first.claims().sub, user.did)

    const renewed = await openid.refreshTokenGrant(client, first.refresh_token)
    const expected = { sub: user.did, name: user.handle, preferred_username: user.handle, email: user.email, email_verified: true, groups: ['staff'] }
    assert.deepEqual(await openid.fetchUserInfo(client, renewed.access_token, user.did), expected)
    assert.equal((await openid.tokenIntrospection(client, renewed.access_token)).active, true)
    await openid.tokenRevocation(client, renewed.refresh_token)
    await assert.rejects(openid.fetchUserInfo(client, renewed.access_token, user.did), { code: 'OAUTH_WWW_AUTHENTICATE_CHALLENGE' })
    await assert.rejects(openid.refreshTokenGrant(client, renewed.refresh_token), { error: 'invalid_grant' })
  })
}

test('a passkey signs in to a public client, a second app needs no page, and one logout ends both', async () => {
  const es256 = [['--public', '--algorithm', 'ES256', '--post-logout-redirect-uri', `${APP}/bye`], { id_token_signed_response_alg: 'ES256' }]
  const [phone, wiki] = [await relyingParty('phone', openid.None, ...es256), await relyingParty('wiki', openid.ClientSecretBasic)]
  const [user, page] = [await signUp(service.url), await newPage()]
  await addAuthenticator(page)
  await page.goto(`${service.url}/account/passkeys`)
  await signIn(page, user.handle)
  await submitWithScript(page, 'Add a passkey', { Name: 'Laptop' })
  await page.context().clearCookies()

  // The virtual authenticator answers autofill by itself.
  const onPhone = await logIn(phone, page, {})
  const onWiki = await logIn(wiki, page, { prompt: 'none' })
  assert.deepEqual([onPhone.claims().sub, onWiki.claims().sub], [user.did, user.did])

  await page.goto(openid.buildEndSessionUrl(phone, { id_token_hint: onPhone.id_token, post_logout_redirect_uri: `${APP}/bye` }).href)
  assert.equal(page.url(), `${APP}/bye`)
  await assert.rejects(openid.refreshTokenGrant(wiki, onWiki.refresh_token), { error: 'invalid_grant' })
  await assert.rejects(logIn(wiki, page, { prompt: 'none' }), { error: 'login_required' })
})

test('a JWT access token verifies as RFC 9068 says', async () => {
  const [client, user, page] = [await relyingParty('files', openid.ClientSecretBasic, ['--access-tokens', 'jwt']), await signUp(service.url), await newPage()]
  const { access_token } = await logIn(client, page, {}, () => signIn(page, user.handle))
  const { issuer, jwks_uri } = client.serverMetadata()
  const rules = { issuer, audience: client.clientMetadata().client_id, typ: 'at+jwt', requiredClaims: ['exp', 'iat', 'jti', 'client_id'] }
  assert.equal((await jwtVerify(access_token, createRemoteJWKSet(new URL(jwks_uri)), rules)).payload.sub, user.did)
})

test('the pages for refusal, consent and logout are accessible and lead back to the app', async () => {
  await service.cli(['database', 'create', 'example/tasks', '--accounts'])
  const [client, user, page] = [await relyingParty('Tasks', openid.ClientSecretBasic, ['--group', 'team']), await signUp(service.url), await newPage()]
  await assert.rejects(logIn(client, page, {}, () => submit(page, 'Cancel')), { error: 'access_denied' })
  const asAnOutsider = async () => {
    await signIn(page, user.handle)
    await checkAccessibility(page, 'openid-not-admitted')
    await submit(page, 'Back to the app')
  }
  await assert.rejects(logIn(client, page, {}, asAnOutsider), { error: 'access_denied' })

  await service.cli(['group', 'add', 'team', user.handle])
  const tokens = await logIn(client, page, { scope: 'openid email groups database:example/tasks' }, async () => {
    await checkAccessibility(page, 'openid-consent')
    await submit(page, 'Allow')
  })
  const body = JSON.stringify({ namespaceSlug: 'example', databaseSlug: 'tasks' })
  assert.equal((await openid.fetchProtectedResource(client, tokens.access_token, new URL('/v1/sessions', service.url), 'POST', body)).status, 200)

  await page.goto(openid.buildEndSessionUrl(client, { post_logout_redirect_uri: `${APP}/callback` }).href)
  await checkAccessibility(page, 'openid-logout')
  await submit(page, 'Sign out')
  assert.equal(page.url(), `${APP}/callback`)
})

/** Lets the members of `group` read /private.txt. Returns its URL. */
async function protectedSite(group, { forServer = '', forPage = '' }) {
  const port = await unusedPort()
  const url = `http://127.0.0.1:${port}`
  const uris = ['--redirect-uri', `${url}/callback`, '--post-logout-redirect-uri', `${url}/open.txt`]
  const { issuer, client_id, client_secret } = await register(group, ...uris, '--group', group)
  await startApache(port, `
    OIDCProviderMetadataURL ${issuer}/.well-known/openid-configuration
    OIDCClientID ${client_id}
    OIDCClientSecret ${client_secret}
    OIDCRedirectURI ${url}/callback
    OIDCCryptoPassphrase "only for this test"
    OIDCScope "openid profile groups"
    OIDCInfoHook userinfo
    ${forServer}
    <Location /callback>
      AuthType openid-connect
      Require valid-user
    </Location>
    <Location /private.txt>
      AuthType openid-connect
      Require claim groups:${group}
      ${forPage}
    </Location>`, ['auth_openidc'])
  return url
}

test('Apache, which never asks again, loses its session by back-channel logout', async () => {
  const url = await protectedSite('told', {})
  await service.cli(['client', 'update', 'told', '--backchannel-logout-uri', `${url}/callback?logout=backchannel`])
  const [user, leaving, staying] = [await signUp(service.url), await newPage(), await newPage()]
  await service.cli(['group', 'add', 'told', user.handle])
  for (const page of [leaving, staying]) {
    await page.goto(`${url}/private.txt`)
    await signIn(page, user.handle)
    await page.getByText('the private page').waitFor()
  }
  const isIn = async (page) => (await page.request.get(`${url}/private.txt`, { maxRedirects: 0 })).ok()

  await leaving.goto(`${service.url}/account`)
  await submit(leaving, 'Sign out')
  await eventually('the first session to end', async () => !(await isIn(leaving)))
  assert.ok(await isIn(staying))

  // Apache is also told of a logout that it has begun itself.
  await leaving.goto(`${url}/private.txt`)
  await signIn(leaving, user.handle)
  await leaving.getByText('the private page').waitFor()
  await leaving.goto(`${url}/callback?logout=${encodeURIComponent(`${url}/open.txt`)}`)
  await service.cli(['account', 'takedown', user.handle, '--yes'])
  await eventually('the second session to end', async () => !(await isIn(staying)))
  assert.equal(service.log.match(/back-channel logout failed.*/g), null)
})

for (const method of ['GET', 'POST']) {
  test(`Apache, sending its request by ${method}, admits a group's member until they are removed or sign out`, async () => {
    const group = `readers-by-${method.toLowerCase()}`
    // Longer than a token's life, so that every request refreshes.
    const forPage = 'OIDCRefreshAccessTokenBeforeExpiry 3600 logout_on_error'
    const url = await protectedSite(group, { forServer: `OIDCProviderAuthRequestMethod ${method}`, forPage })
    const [user, page] = [await signUp(service.url), await newPage()]
    const open = async (text) => {
      await page.goto(`${url}/private.txt`, { waitUntil: 'commit' })
      await page.getByText(text).first().waitFor()
    }
    await service.cli(['group', 'add', group, user.handle])
    await open('Handle or email address')
    await signIn(page, user.handle)
    await page.getByText('the private page').waitFor()
    const { userinfo } = await (await page.goto(`${url}/callback?info=json`)).json()
    assert.deepEqual(userinfo, { sub: user.did, name: user.handle, preferred_username: user.handle, groups: [group] })

    await service.cli(['group', 'remove', group, user.handle])
    assert.doesNotMatch(await (await page.goto(`${url}/private.txt?again`)).text(), /the private page/)
    await service.cli(['group', 'add', group, user.handle])
    await page.context().clearCookies({ domain: '127.0.0.1' })
    await open('the private page')

    await page.goto(`${url}/callback?logout=${encodeURIComponent(`${url}/open.txt`)}`)
    await page.getByText('the open page').waitFor()
    await open('Handle or email address')
  })
}
