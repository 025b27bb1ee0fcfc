// A service without a PDS, with one of everything that a user can hold.
import { createHash, createPrivateKey } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { addAuthenticator, signIn, startChromium, submit, submitWithScript, totp } from '../lib/browser.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { eventually } from '../lib/processes.mjs'
import { startPlc } from '../lib/reference.mjs'
import { PASSWORD, Service, callOurs, logIn, signUp } from '../lib/service.mjs'

const named = (service, name) => signUp(service.url, { handle: `${name}.test`, email: `${name}@example.com` })
const post = async (url, body, headers) => (await fetch(url, { method: 'POST', body, headers })).json()

/** The tokens of the first `count` undo links about that handle. */
function undoLinks(service, handle, count) {
  return eventually('the undo links', () => {
    const tokens = [...service.log.matchAll(new RegExp(`undo\\?account=${handle}&token=(\\w+)`, 'g'))].map((match) => match[1])
    return tokens.length >= count && tokens
  })
}

async function enrol({ agent }) {
  const { secret } = await callOurs(agent, 'totp.begin', { password: PASSWORD })
  return { totpSecret: secret, ...(await callOurs(agent, 'totp.confirm', { code: totp(secret) })) }
}

async function regular(service) {
  const user = await named(service, 'regular')
  await service.confirmEmail(user)
  const appPassword = (await user.server.createAppPassword({ name: 'a tool' })).data.password
  const factors = await enrol(user)
  await user.server.requestPasswordReset({ email: user.email })
  const { accessJwt, refreshJwt } = user.agent.session
  return { accessJwt, refreshJwt, appPassword, ...factors, resetCode: (await service.mail(user.email)).code }
}

/** An intruder has turned on an authenticator, and changed the handle and the address. */
async function victim(service) {
  const user = await named(service, 'victim')
  await service.confirmEmail(user)
  const agent = await logIn(service.url, user.handle)
  await enrol({ agent })
  await agent.updateHandle({ handle: 'defaced.test' })
  await post(`${service.url}/xrpc/com.atproto.server.requestEmailUpdate`, '{"email":"intruder@example.com"}', { authorization: `Bearer ${agent.session.accessJwt}` })
  await agent.com.atproto.server.updateEmail({ email: 'intruder@example.com', token: (await service.mail('intruder@example.com')).code })
  return { undoLinks: [...(await undoLinks(service, 'victim.test', 1)), ...(await undoLinks(service, 'defaced.test', 1))] }
}

/** Has only passkeys, and has signed in with the first. */
async function passwordless(service, page) {
  const authenticator = await addAuthenticator(page)
  await page.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = async () => false')
  await page.goto(`${service.url}/account/sign-up`)
  await submitWithScript(page, 'Use a passkey instead', { Handle: 'keyed', 'Email address': 'keyed@example.com' })
  const recoveryCodes = await page.locator('code').allInnerTexts()
  await submit(page, 'Sign out')
  await submitWithScript(page, 'Use a passkey')
  const [{ credentialId, privateKey, userHandle, signCount }] = (await authenticator.send('getCredentials')).credentials
  const { d } = createPrivateKey({ key: Buffer.from(privateKey, 'base64'), format: 'der', type: 'pkcs8' }).export({ format: 'jwk' })
  const base64url = (text) => Buffer.from(text, 'base64').toString('base64url')

  await authenticator.send('clearCredentials')
  await page.goto(`${service.url}/account/passkeys`)
  await submitWithScript(page, 'Add a passkey', { Name: 'Second' })
  const cookie = (await page.context().cookies()).find(({ name }) => name === 'pds_session').value
  const passkey = { id: base64url(credentialId), userHandle: base64url(userHandle), d, signCount }
  return { recoveryCodes, passkey, cookie, undoLinks: await undoLinks(service, 'keyed.test', 1) }
}

/** Has signed in to an OAuth app, an OpenID client and a database. Each app has refreshed once. */
async function member(service, page, plc, back) {
  const user = await named(service, 'member')
  await service.cli(['group', 'add', 'staff', user.handle])
  let stored
  const sessionStore = { get: () => stored, set: (_did, value) => void (stored = value), del() {} }
  const clientMetadata = buildAtprotoLoopbackClientMetadata({ scope: 'atproto', redirect_uris: [back] })
  const client = oauthClient(plc, { clientMetadata, sessionStore, handleResolver: service.url })
  await page.goto(String(await client.authorize(service.url)))
  await signIn(page, user.handle)
  await submit(page, 'Allow')
  await page.waitForURL(/\/back\?/)
  const { session } = await client.callback(new URL(page.url()).searchParams)
  const spent = stored.tokenSet.refresh_token
  await session.getTokenInfo(true)
  const oauth = { clientId: clientMetadata.client_id, d: stored.dpopJwk.d, spent, refresh_token: stored.tokenSet.refresh_token }

  const { client_id, client_secret } = JSON.parse(await service.cli(['--json', 'client', 'create', 'wiki', '--redirect-uri', back, '--algorithm', 'ES256']))
  const code_verifier = 'v'.repeat(43)
  const challenge = { code_challenge: createHash('sha256').update(code_verifier).digest('base64url'), code_challenge_method: 'S256' }
  await page.goto(`${service.url}/oidc/authorize?${new URLSearchParams({ client_id, redirect_uri: back, response_type: 'code', scope: 'openid groups', ...challenge })}`)
  const token = (grant) => post(`${service.url}/oidc/token`, new URLSearchParams({ client_id, client_secret, ...grant }))
  const first = await token({ grant_type: 'authorization_code', code: new URL(page.url()).searchParams.get('code'), redirect_uri: back, code_verifier })
  const { refresh_token } = await token({ grant_type: 'refresh_token', refresh_token: first.refresh_token })

  const login = { namespaceSlug: 'example', databaseSlug: 'tasks', email: user.email, password: PASSWORD }
  const databaseToken = (await post(`${service.url}/v1/login`, JSON.stringify(login))).data.token
  return { oauth, openId: { client_id, client_secret, spent: first.refresh_token, refresh_token }, databaseToken }
}

export async function standalone(settings) {
  const [plc, browser] = [await startPlc(), await startChromium()]
  const app = http.createServer((_request, response) => response.end('back'))
  await once(app.listen(0, '127.0.0.1'), 'listening')
  const service = await Service.start({ ...settings, PDS_DID_PLC_URL: plc.url })
  await service.cli(['database', 'create', 'example/tasks', '--accounts'])

  const held = {
    ...(await regular(service)),
    databaseKey: (await service.cli(['database', 'key', 'example/tasks'])).trim(),
    victim: await victim(service),
    passwordless: await passwordless(service, await browser.newPage()),
    member: await member(service, await browser.newPage(), plc, `http://127.0.0.1:${app.address().port}/back`),
    mistyped: (await named(service, 'mistyped')).agent.session.accessJwt,
  }
  await service.cli(['operator', 'add', 'regular.test'])
  await (await named(service, 'leaving')).server.deactivateAccount({ deleteAfter: new Date().toISOString() })
  await service.cli(['account', 'delete', (await named(service, 'departed')).did, '--yes'])
  await browser.close()
  app.close().closeAllConnections()
  return { service, held }
}
