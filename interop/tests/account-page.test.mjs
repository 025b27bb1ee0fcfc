// The account pages in Chromium, with JavaScript off.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { launchBrowser, screenshot, signIn, submit, totp } from '../lib/browser.mjs'
import { eventually } from '../lib/processes.mjs'
import { PASSWORD, Service, logIn, signUp } from '../lib/service.mjs'

const service = await Service.start({ PDS_SERVICE_NAME: 'Example Social', PDS_RATE_LIMITS_ENABLED: 'true' })
const page = await (await launchBrowser()).newPage({ javaScriptEnabled: false, baseURL: service.url })
page.setDefaultTimeout(10_000)
const strayRequests = []
page.on('request', (request) => (!request.url().startsWith(service.url) || request.headers().referer) && strayRequests.push(request.url()))

const EMAIL = 'demo@example.com'
const follow = (name) => page.getByRole('link', { name }).first().click()
const literals = () => page.locator('code').allTextContents()
async function sees(text, name) {
  await page.getByText(text).first().waitFor()
  await screenshot(page, name)
}
let recoveryCodes

test('signs up and confirms by the mailed link', async () => {
  await page.goto('/')
  await sees('hosting provider', 'about')
  await follow('Create an account')
  await submit(page, 'Create account', { Handle: 'admin', 'Email address': EMAIL, Password: PASSWORD })
  await sees('taken or reserved', 'sign-up')
  await submit(page, 'Create account', { Handle: 'demo', Password: PASSWORD })
  await sees('Your account is ready', 'overview')
  await follow('Confirm')
  await submit(page, 'Send a confirmation mail')
  await page.goto((await service.mail(EMAIL)).link)
  await sees('Not confirmed', 'confirm-email')
  await submit(page, 'Confirm address')
  await sees('Your email address is confirmed', 'email')
})

test('makes an app password, and ends the session that uses it', async () => {
  await follow('App passwords')
  await page.getByText('More options').click()
  await submit(page, 'Create app password', { Name: 'Feed bot', 'Days until it expires': '30' })
  await sees('will not be shown again', 'new-app-password')
  const bot = await logIn(service.url, 'demo.test', (await literals())[0])
  await follow('Done')
  await sees('Last used', 'app-passwords')
  await follow('Sessions')
  await sees('Feed bot', 'sessions')
  await submit(page, /End\s*: App password/)
  await assert.rejects(bot.com.atproto.server.getSession(), { error: 'ExpiredToken' })
})

test('turns on TOTP and signs in with it', async () => {
  await follow('Two-factor')
  await submit(page, 'Set up an app', { 'Your password': PASSWORD })
  await page.getByRole('img', { name: 'QR code' }).waitFor()
  await sees('Scan this', 'two-factor')
  const [secret] = await literals()
  await submit(page, /^Turn on$/, { 'Code from the app': totp(secret) })
  await sees('Save your recovery codes', 'recovery-codes')
  recoveryCodes = await literals()
  await submit(page, 'Sign out')
  await sees('You are signed out', 'sign-in')
  await signIn(page, 'demo')
  await submit(page, 'Continue', { Code: 'AAAAA-AAAAA' })
  await sees('That code is wrong', 'code')
  await submit(page, 'Continue', { Code: totp(secret, 1) })
  await follow('Activity')
  await sees('Wrong code', 'activity')
})

test('changes its handle, password and email, and resets a forgotten password', async () => {
  await follow('Handle')
  await submit(page, 'Change handle', { 'New handle': 'renamed' })
  await sees('You are @renamed.test', 'handle')
  await follow('Password')
  await submit(page, 'Change password', { 'Current password': PASSWORD, 'New password': 'soon forgotten' })
  await sees('Your password is changed', 'password')
  await follow('Email')
  await submit(page, 'Change address', { 'New email address': 'new@example.com' })
  await sees(`to your current address, ${EMAIL}`, 'update-email')
  await submit(page, 'Change address', { 'Code from the mail': (await service.mail(EMAIL)).code })
  await submit(page, 'Confirm address', { 'Code from the mail': (await service.mail('new@example.com')).code })
  await submit(page, 'Sign out')
  await follow('Forgot your password?')
  await sees('We will mail you', 'forgot-password')
  await submit(page, 'Send the mail', { 'Email address': 'new@example.com' })
  await page.goto((await service.mail('new@example.com')).link)
  await sees('signs you out everywhere', 'reset-password')
  assert.ok(await page.getByLabel('Revoke my app passwords too').isChecked())
  await submit(page, 'Set password', { 'New password': PASSWORD })
  await signIn(page, 'new@example.com')
  await submit(page, 'Continue', { Code: recoveryCodes[0] })
})

test('takes an account back by the link in the mail about a new address', async () => {
  const victim = await signUp(service.url)
  const intruder = await logIn(service.url, victim.handle)
  await intruder.com.atproto.server.updateEmail({ email: 'intruder@example.com' })
  const other = await (await page.context().browser().newContext({ javaScriptEnabled: false })).newPage()
  await other.goto(await eventually('the link', () => service.log.match(/http\S+\/account\/undo\?\S+/g)?.at(-1)))
  await other.getByText(`back to ${victim.email}`).waitFor()
  await screenshot(other, 'undo')
  await submit(other, 'Take back my account', { 'New password': 'seven quiet lanterns' })
  await other.getByText('The recent changes are undone').waitFor()
  await assert.rejects(victim.server.getSession(), { error: 'ExpiredToken' })
  assert.equal((await logIn(service.url, victim.email, 'seven quiet lanterns')).did, victim.did)
})

test('deactivates, reactivates and deletes', async () => {
  await follow('Deactivate or delete')
  await sees('Hides your account', 'status')
  await submit(page, 'Deactivate account')
  await sees('Your account is deactivated', 'deactivated')
  await submit(page, 'Reactivate')
  await follow('Deactivate or delete')
  await submit(page, 'Mail me a deletion code')
  await page.goto((await service.mail('new@example.com')).link)
  await sees('cannot be undone', 'delete')
  await submit(page, 'Delete my account', { 'Your password': PASSWORD })
  await page.getByText('Your account is deleted').waitFor()
  assert.deepEqual(strayRequests, [])
})
