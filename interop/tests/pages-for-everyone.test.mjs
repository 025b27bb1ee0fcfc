// Consent, the account pages and the console in Chromium, with JavaScript on and an awkward brand colour.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { text } from 'node:stream/consumers'
import { test } from 'node:test'
import { CLIENT_ID, startAppSites } from '../lib/app-sites.mjs'
import { checkAccessibility, launchBrowser, signIn, submit, totp } from '../lib/browser.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { eventually } from '../lib/processes.mjs'
import { PASSWORD, Service, callOurs, logIn, signUp } from '../lib/service.mjs'

const EVERY_PAGE = readFileSync(`${import.meta.dirname}/../../crates/types/src/paths.rs`, 'utf8').match(/(?<=")\/[^"]*/g)
const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 2 2"><circle cx="1" cy="1" r="1" fill="teal"/></svg>'
const sites = await startAppSites()
sites.routes['/logo.svg'] = (response) => response.setHeader('content-type', 'image/svg+xml').end(LOGO)
const service = await Service.start({
  ...sites.settings,
  PDS_SERVICE_NAME: 'Example Social',
  PDS_PRIMARY_COLOR: '#ffd400',
  PDS_LOGO_URL: 'https://app.example.com/logo.svg',
  PDS_SUPPORT_URL: 'https://example.com/help',
  PDS_TERMS_OF_SERVICE_URL: 'https://example.com/terms',
  PDS_OAUTH_TRUSTED_CLIENTS: CLIENT_ID,
})
const browser = await launchBrowser(sites.browserFlag)

const numbered = (count, scope) => Array.from({ length: count }, (_, n) => scope(n))
const MANY_PERMISSIONS = [
  'atproto blob:*/* account:email identity:handle',
  ...numbered(30, (n) => `repo:com.example.kind${n}`),
  ...numbered(30, (n) => `rpc:com.example.get${n}?aud=*`),
].join(' ')
const client = oauthClient(service, {
  handleResolver: service.url,
  clientMetadata: {
    client_id: CLIENT_ID,
    client_name: 'Example Notes',
    logo_uri: 'https://app.example.com/logo.svg',
    redirect_uris: ['https://app.example.com/back'],
    scope: MANY_PERMISSIONS,
    token_endpoint_auth_method: 'none',
    dpop_bound_access_tokens: true,
  },
})
sites.published = client.clientMetadata

async function open(url, locale = 'en') {
  const page = await browser.newPage({ ignoreHTTPSErrors: true, baseURL: service.url, locale })
  page.setDefaultTimeout(10_000)
  await page.goto(String(url))
  return page
}

/** For pages in any language: fills the form of that name, by its fields' names. */
async function send(page, name, fields = {}) {
  const form = page.locator(`form:has([name=do][value=${name}])`).first()
  await form.evaluate((form) => form.closest('details')?.setAttribute('open', ''))
  for (const [field, value] of Object.entries(fields)) await form.locator(`[name=${field}]`).fill(value)
  await form.locator('> button').first().click()
  await page.waitForLoadState()
}

async function consentPage(change = {}) {
  const user = await signUp(service.url)
  const page = await open(await Object.assign(client, change).authorize(service.url))
  await signIn(page, user.handle)
  return page
}

test('consent to 64 permissions has the risky one first and Allow near the top', async () => {
  const page = await consentPage()
  await checkAccessibility(page, 'consent-many')
  assert.match(await page.getByRole('listitem').first().innerText(), /Change your handle/)
  const { y } = await page.getByRole('button', { name: 'Allow' }).boundingBox()
  assert.ok(y < 700, `Allow is ${y} px down`)
  assert.ok(await page.locator('.app img').evaluate((logo) => logo.naturalWidth > 0))
  await page.getByText('Write 30 kinds of public data').click()
  await page.getByText('com.example.kind29').waitFor()
  await page.getByLabel('Let it see my email address').uncheck()
  await submit(page, 'Allow')
  const { session } = await client.callback(new URL(page.url()).searchParams)
  assert.equal((await session.getTokenInfo()).scope, MANY_PERMISSIONS.replace(' account:email', ''))
})

test("an app's callback can send the browser on to another scheme", async (t) => {
  sites.routes['/back'] = (response) => response.writeHead(302, { location: 'com.example.app:/done' }).end()
  t.after(() => delete sites.routes['/back'])
  const page = await consentPage()
  const complaints = []
  page.on('console', (message) => complaints.push(message.text()))
  const failed = page.waitForEvent('requestfailed')
  await page.getByRole('button', { name: 'Allow' }).click({ noWaitAfter: true })
  // No program here has that scheme, so the browser gets as far as looking for one.
  assert.equal((await failed).url(), 'com.example.app:/done')
  assert.deepEqual(complaints.filter((complaint) => complaint.includes('form-action')), [])
})

test('form_post posts the code to the app by itself', async (t) => {
  let posted
  sites.routes['/back'] = async (response, request) => response.end((posted = await text(request)))
  t.after(() => delete sites.routes['/back'])
  await submit(await consentPage({ responseMode: 'form_post' }), 'Allow')
  const fields = new URLSearchParams(await eventually('the post', () => posted))
  assert.deepEqual([...fields.keys()], ['code', 'state', 'iss'])
  assert.match((await client.callback(fields)).session.did, /^did:plc:/)
})

test('a password can be shown', async () => {
  const page = await open('/account/sign-in')
  await page.getByRole('button', { name: 'Show' }).click()
  assert.equal(await page.getByLabel('Password').getAttribute('type'), 'text')
})

for (const locale of ['en', 'de', 'ja']) {
  test(`every page passes axe in ${locale}, and an operator takes an account down and restores it`, async () => {
    const [operator, user] = [await signUp(service.url), await signUp(service.url)]
    const page = await open('/', locale)
    const unchecked = new Set(EVERY_PAGE)
    async function check(name) {
      unchecked.delete(new URL(page.url()).pathname)
      assert.equal(await page.locator('html').getAttribute('lang'), locale)
      await checkAccessibility(page, `${locale}-${name}`)
    }
    async function visit(path) {
      await page.goto(path)
      await check(path.slice(1).replace(/\W/g, '-') || 'about')
    }
    for (const path of ['/', '/account/sign-up', '/account/forgot-password', '/account/reset-password', '/account/undo', '/no/such/page', '/account/sign-in']) await visit(path)
    await send(page, 'password', { identifier: user.handle, password: PASSWORD })
    await check('new-account')
    await page.goto('/account/two-factor')
    await check('two-factor-off')
    await send(page, 'begin', { password: PASSWORD })
    await check('two-factor-set-up')
    await send(page, 'confirm', { token: totp(await page.locator('code').innerText()) })
    await check('recovery-codes')
    await page.goto('/account/app-passwords')
    await send(page, 'create', { name: 'Feed bot' })
    await check('new-app-password')
    for (const path of EVERY_PAGE.filter((path) => path.startsWith('/account'))) await visit(path)
    await page.goto(String(await client.authorize(service.url)))
    await check('consent')

    const { secret } = await callOurs(operator.agent, 'totp.begin', { password: PASSWORD })
    await callOurs(operator.agent, 'totp.confirm', { code: totp(secret) })
    await service.cli(['operator', 'add', operator.handle])
    await page.getByRole('main').locator('a[href^="/account/sign-in"]').click()
    await check('accounts-for-app')
    await page.goto('/account/sign-in')
    await check('accounts')
    await send(page, 'password', { identifier: operator.handle, password: PASSWORD })
    await check('code')
    await send(page, 'code', { token: totp(secret, 1) })
    await visit('/admin/groups')
    await send(page, 'create', { group: `staff-${locale}` })
    await send(page, 'add', { member: user.handle })
    await check('admin-group')
    await visit('/admin/groups')
    await visit('/admin/invites')
    await send(page, 'invite')
    await check('admin-new-invite')
    await visit('/admin/invites')
    await visit('/admin/apps')
    await send(page, 'create', { name: `Wiki of ${user.handle}`, redirect_uris: 'https://wiki.example.com/oauth2/a/rather/long/path/to/the/callback' })
    await check('admin-app-secret')
    await visit('/admin/apps')
    await page.getByRole('link', { name: user.handle }).click()
    await check('admin-app')
    await visit('/admin')
    await send(page, 'find', { find: user.handle })
    await check('admin-accounts')
    await page.getByRole('link', { name: user.handle }).click()
    await check('admin-account')
    await send(page, 'take-down', { reason: 'spam' })
    await check('admin-taken-down')
    await assert.rejects(logIn(service.url, user.handle), { error: 'AccountTakedown' })
    await send(page, 'restore')
    await assert.rejects(logIn(service.url, user.handle), { error: 'AuthFactorTokenRequired' })
    await page.goto((await service.cli(['account', 'recovery-link', user.handle, '--yes'])).split('\n')[0])
    await check('recover')
    const newcomer = await signUp(service.url)
    await service.cli(['group', 'add', `crew-${locale}`, newcomer.handle])
    await service.cli(['group', 'require', `crew-${locale}`, 'second-factor'])
    for (const path of [...unchecked]) await visit(path)
    await page.goto('/account/sign-in')
    await send(page, 'password', { identifier: newcomer.handle, password: PASSWORD })
    await check('required')
  })
}

test('Back leads to a refused form, and not to a question about sending it again', async () => {
  const page = await open('/account/sign-in')
  await signIn(page, 'nobody.test')
  await page.getByRole('link', { name: 'Forgot your password?' }).click()
  await page.goBack()
  await page.getByRole('button', { name: 'Sign in' }).waitFor()
})
