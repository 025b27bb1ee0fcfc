// Chromium on a slow line, under a thumb that presses each button twice.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import http from 'node:http'
import { after, test } from 'node:test'
import { setTimeout as sleep } from 'node:timers/promises'
import { buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { addAuthenticator, launchBrowser, signIn, submit, submitWithScript, totp } from '../lib/browser.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { unusedPort } from '../lib/processes.mjs'
import { PASSWORD, Service, logIn, signUp } from '../lib/service.mjs'
import { slowLine } from '../lib/slow-line.mjs'

const port = await unusedPort()
const line = await slowLine(port)
const url = `http://localhost:${line.port}`
const service = await Service.start({ PDS_PORT: port, PDS_PUBLIC_URL: url })
const app = http.createServer((_, response) => response.end())
await once(app.listen(0, '127.0.0.1'), 'listening')
after(() => app.close().closeAllConnections())
const browser = await launchBrowser()

async function open(path, options = {}) {
  const page = await browser.newPage({ baseURL: url, ...options })
  page.setDefaultTimeout(15_000)
  await page.goto(String(path))
  return page
}

async function signedInAt(path, options) {
  const [user, page] = [await signUp(service.url), await open(path, options)]
  await signIn(page, user.handle)
  return { user, page }
}

/** Fails unless both taps have reached the server. */
async function tapTwice(page, name, fields = {}) {
  const opener = page.locator('.ask > summary', { hasText: name })
  if (await opener.count()) await opener.click()
  const button = page.getByRole('button', { name }).first()
  for (const [label, value] of Object.entries(fields)) await button.locator('..').getByLabel(label, { exact: true }).fill(value)
  await button.scrollIntoViewIfNeeded()
  const { x, y } = await button.boundingBox()
  const tools = await page.context().newCDPSession(page)
  // Playwright's own click would wait for the first one's page.
  const tap = () => ['mousePressed', 'mouseReleased'].forEach((type) => tools.send('Input.dispatchMouseEvent', { type, x: x + 9, y: y + 9, button: 'left', clickCount: 1 }).catch(() => {}))
  Object.assign(line, { delay: 400, posts: 0 })
  const arrived = page.waitForEvent('load')
  tap()
  await sleep(150)
  tap()
  await arrived
  line.delay = 0
  assert.equal(line.posts, 2)
}

const codesOn = (page) => page.locator('code').allInnerTexts()

for (const javaScriptEnabled of [true, false]) {
  const scripts = javaScriptEnabled ? 'with scripts' : 'without scripts'

  test(`${scripts}, a newcomer signs up, turns on an authenticator and makes an app password`, async () => {
    const handle = javaScriptEnabled ? 'scripted' : 'unscripted'
    const page = await open('/account/sign-up', { javaScriptEnabled })
    await tapTwice(page, 'Create account', { Handle: handle, 'Email address': `${handle}@example.com`, Password: PASSWORD })
    await page.getByText('Your account is ready').waitFor()

    await page.goto('/account/two-factor')
    await tapTwice(page, 'Set up an app', { 'Your password': PASSWORD })
    await tapTwice(page, 'Turn on', { 'Code from the app': totp((await codesOn(page))[0]) })
    const [authFactorToken] = await codesOn(page)
    await logIn(service.url, handle, PASSWORD, { authFactorToken })

    await page.goto('/account/app-passwords')
    await tapTwice(page, 'Create app password', { Name: 'Feed bot' })
    const shown = await codesOn(page)
    await page.reload()
    assert.deepEqual(await codesOn(page), shown)
    await logIn(service.url, handle, shown[0])
  })

  test(`${scripts}, an app gets its code`, async () => {
    const clientMetadata = buildAtprotoLoopbackClientMetadata({ scope: 'atproto', redirect_uris: [`http://127.0.0.1:${app.address().port}/back`] })
    const client = oauthClient({ url }, { clientMetadata, handleResolver: url })
    const [user, page] = [await signUp(service.url), await open(await client.authorize(url), { javaScriptEnabled })]
    await tapTwice(page, 'Sign in', { 'Handle or email address': user.handle, Password: PASSWORD })
    await tapTwice(page, 'Allow')
    assert.equal((await client.callback(new URL(page.url()).searchParams)).session.did, user.did)
  })
}

test('turning the password off shows the recovery codes, and leaves the user signed in', async () => {
  const { page } = await signedInAt('/account/passkeys')
  await addAuthenticator(page)
  await submitWithScript(page, 'Add a passkey', { Name: 'Phone' })
  await page.goto('/account/password')
  await tapTwice(page, 'Turn off my password', { 'Your password': PASSWORD })
  assert.equal((await codesOn(page)).length, 10)
  await page.getByRole('link', { name: 'I have saved them' }).click()
  await page.getByText('Your password is off').waitFor()
})

test('a pressed button shows that it is busy', async () => {
  const { page } = await signedInAt('/account/email')
  const pressed = (button) => (button.click(), button.getAttribute('aria-busy'))
  assert.equal(await page.getByRole('button', { name: 'Send a confirmation mail' }).evaluate(pressed), 'true')
})

test('a secret can be copied and downloaded', async () => {
  const { user, page } = await signedInAt('/account/app-passwords', { permissions: ['clipboard-read', 'clipboard-write'] })
  await submit(page, 'Create app password', { Name: 'Feed bot' })
  const [secret] = await codesOn(page)
  await page.getByRole('button', { name: 'Copy' }).click()
  await page.getByText('Copied').waitFor()
  assert.equal(await page.evaluate('navigator.clipboard.readText()'), secret)
  const [file] = await Promise.all([page.waitForEvent('download'), page.getByRole('link', { name: 'Download' }).click()])
  assert.deepEqual([file.suggestedFilename(), readFileSync(await file.path(), 'utf8')], [`${user.handle}-app-password.txt`, `${secret}\n`])
})

test("a time is shown in the browser's own zone", async () => {
  const { page } = await signedInAt('/account', { locale: 'en-GB', timezoneId: 'Asia/Kathmandu' })
  const joined = page.locator('time')
  const local = new Date(Date.parse(await joined.getAttribute('datetime')) + 345 * 60_000)
  assert.match(await joined.innerText(), new RegExp(`${local.toISOString().slice(11, 16)}$`))
})
