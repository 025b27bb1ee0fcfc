// Chromium's virtual authenticator, on the pages and through an OAuth login to a stock PDS.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { Agent } from '@atproto/api'
import { buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { startAppSites } from '../lib/app-sites.mjs'
import { addAuthenticator, checkAccessibility, launchBrowser, signIn, submit, submitWithScript, totp } from '../lib/browser.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, callOurs, logIn, signUp } from '../lib/service.mjs'

const sites = await startAppSites()
const plc = await startPlc()
const service = await startEntryway(plc)
await (await putBehind(service, await referencePds(plc))).start()
const browser = await launchBrowser()

async function newDevice() {
  const page = await browser.newPage()
  page.setDefaultTimeout(15_000)
  return { page, authenticator: await addAuthenticator(page) }
}

async function userWithPasskey() {
  const [user, device] = [await signUp(service.url), await newDevice()]
  await device.page.goto(`${service.url}/account/passkeys`)
  await signIn(device.page, user.handle)
  await submitWithScript(device.page, 'Add a passkey', { Name: 'Laptop' })
  await device.page.getByText('Never used').waitFor()
  return { user, ...device }
}

test('the device makes no key for a name that would be refused', async () => {
  const { page, authenticator } = await userWithPasskey()
  await authenticator.send('clearCredentials')
  for (const Name of ['  ', '\u200b', 'n'.repeat(65)]) {
    await submit(page, 'Add a passkey', { Name })
    assert.equal(await page.locator('input[name=name]:invalid:focus').count(), 1)
  }
  assert.deepEqual((await authenticator.send('getCredentials')).credentials, [])
})

test('a passkey from autofill is both factors of an OAuth login that ends in a post', async () => {
  const { user, page } = await userWithPasskey()
  await checkAccessibility(page, 'passkeys')
  const { secret } = await callOurs(user.agent, 'totp.begin', { password: PASSWORD })
  await callOurs(user.agent, 'totp.confirm', { code: totp(secret) })
  await page.context().clearCookies()

  const clientMetadata = buildAtprotoLoopbackClientMetadata({ scope: 'atproto repo:app.bsky.feed.post', redirect_uris: [sites.loopbackRedirect] })
  const client = oauthClient(plc, { clientMetadata, handleResolver: service.url })
  // The virtual authenticator picks the autofill's suggestion by itself.
  await page.goto(String(await client.authorize(service.url)))
  await submit(page, 'Allow')
  await page.waitForURL(/\/back\?/)
  const { session } = await client.callback(new URL(page.url()).searchParams)
  const { uri } = await new Agent(session).post({ text: 'Signed in with a passkey' })
  const { records } = (await user.agent.com.atproto.repo.listRecords({ repo: user.did, collection: 'app.bsky.feed.post' })).data
  assert.deepEqual(records.map((record) => record.uri), [uri])
})

test('without autofill the button signs in, and says so if the user is not verified', async () => {
  const { user, page, authenticator } = await userWithPasskey()
  await page.addInitScript('PublicKeyCredential.isConditionalMediationAvailable = async () => false')
  await submit(page, 'Sign out')
  await authenticator.send('setUserVerified', { isUserVerified: false })
  await page.getByRole('button', { name: 'Use a passkey' }).click()
  await page.getByRole('alert').getByText('gave no passkey').waitFor()
  await checkAccessibility(page, 'passkey-failed')

  await authenticator.send('setUserVerified', { isUserVerified: true })
  await submitWithScript(page, 'Use a passkey')
  await page.getByText(user.did).waitFor()
})

test('the password is turned off, and on again, with the passkey as proof', async () => {
  const { user, page } = await userWithPasskey()
  await page.goto(`${service.url}/account/password`)
  await page.locator('summary', { hasText: 'Turn off my password' }).click()
  await submitWithScript(page, 'Use a passkey: Turn off my password')
  assert.equal(await page.locator('code').count(), 10)
  await assert.rejects(logIn(service.url, user.handle), { status: 401 })

  await page.getByRole('link', { name: 'I have saved them' }).click()
  await page.getByText('Your password is off').waitFor()
  await checkAccessibility(page, 'password-off')
  await submitWithScript(page, 'Set password', { 'New password': 'seven quiet lanterns' })
  await logIn(service.url, user.handle, 'seven quiet lanterns')
})

test('a sign-up without a password leaves one passkey on the device, even after a slip', async () => {
  const { page, authenticator } = await newDevice()
  await page.goto(`${service.url}/account/sign-up`)
  await submitWithScript(page, 'Use a passkey', { Handle: 'x', 'Email address': 'keyed@example.com' })
  await submitWithScript(page, 'Use a passkey', { Handle: 'keyed' })
  assert.equal(await page.locator('code').count(), 10)
  const { credentials } = await authenticator.send('getCredentials')
  assert.deepEqual(credentials.map(({ userName }) => userName), ['keyed'])

  await page.context().clearCookies()
  await page.goto(`${service.url}/account`)
  await page.getByRole('heading', { name: 'Your account' }).waitFor()
})

test("the XRPC methods speak the JSON of the browser's own conversions", async () => {
  const [user, { page }] = [await signUp(service.url), await newDevice()]
  await page.goto(service.url)
  const ask = (verb, kind, { publicKey }) =>
    page.evaluate(`navigator.credentials.${verb}({ publicKey: PublicKeyCredential.parse${kind}OptionsFromJSON(${JSON.stringify(publicKey)}) }).then((made) => made.toJSON())`)

  const registration = await callOurs(user.agent, 'passkey.beginRegistration', { password: PASSWORD })
  const credential = await ask('create', 'Creation', registration)
  assert.deepEqual(await callOurs(user.agent, 'passkey.finishRegistration', { ticket: registration.ticket, name: 'Phone', credential }), { id: credential.id })
  const login = await callOurs(user.agent, 'passkey.beginLogin')
  const session = await callOurs(user.agent, 'passkey.finishLogin', { ticket: login.ticket, credential: await ask('get', 'Request', login) })
  assert.equal(session.did, user.did)
})
