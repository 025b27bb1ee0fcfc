// The proof of work and a required confirmation, with Chromium, the official client and a stock PDS.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import http from 'node:http'
import { after, test } from 'node:test'
import { buildAtprotoLoopbackClientMetadata } from '@atproto/oauth-client-node'
import { checkAccessibility, launchBrowser, submit, submitWithScript } from '../lib/browser.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { oauthClient } from '../lib/oauth.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, signUp } from '../lib/service.mjs'

/** On another site than the service, as the official web app is. */
const app = http.createServer((request, response) => {
  const frame = `<iframe src="${service.url}/gate/signup?handle=new.test&state=sent&colorScheme=light"></iframe>`
  response.setHeader('content-type', 'text/html').end(request.url === '/app' ? frame : '')
})
await once(app.listen(0, '127.0.0.1'), 'listening')
after(() => app.close().closeAllConnections())
const appUrl = `http://127.0.0.1:${app.address().port}`

const plc = await startPlc()
const service = await startEntryway(plc, { PDS_SIGNUP_CHALLENGE: 'altcha', PDS_SIGNUP_APP_URLS: appUrl, PDS_EMAIL_CONFIRMATION_REQUIRED: 'true' })
const pds = await (await putBehind(service, await referencePds(plc))).start()
const browser = await launchBrowser()

test('an app frames the gate, signs up with its code, and posts only once the address is confirmed', async () => {
  await assert.rejects(signUp(service.url), /verificationCode/)
  const page = await browser.newPage()
  const back = page.waitForEvent('framenavigated', (frame) => frame.url().startsWith(`${appUrl}/?`))
  await page.goto(`${appUrl}/app`)
  const query = new URL((await back).url()).searchParams
  assert.equal(query.get('state'), 'sent')

  const { agent, did, email, server } = await signUp(service.url, { verificationCode: query.get('code') })
  await assert.rejects(agent.post({ text: 'Too early' }), { error: 'EmailNotConfirmed' })
  const atHost = await fetch(`${pds.url}/xrpc/com.atproto.sync.getRepoStatus?did=${did}`)
  assert.equal((await atHost.json()).error, 'RepoNotFound')
  assert.equal((await fetch(`${plc.url}/${did}`)).status, 404)

  await server.confirmEmail({ email, token: (await service.mail(email)).code })
  assert.equal((await agent.com.atproto.temp.checkSignupQueue()).data.activated, true)
  await agent.post({ text: 'Hello' })
})

test('nothing moves when the challenge finishes', async () => {
  const page = await browser.newPage({ viewport: { width: 320, height: 640 } })
  const script = Promise.withResolvers()
  await page.route('**/page.js*', (route) => script.promise.then(() => route.continue()))
  await page.goto(`${service.url}/account/sign-up`, { waitUntil: 'commit' })
  await page.waitForFunction('document.styleSheets.length > 0 && document.querySelector(".link")')
  const places = () => page.locator('main label, main .primary, main .link').evaluateAll((all) => all.map((it) => it.getBoundingClientRect().top))
  const before = await places()
  script.resolve()
  await page.getByText('has passed the check').waitFor()
  assert.deepEqual(await places(), before)
})

test('a newcomer on the way to an OAuth app signs up, confirms and arrives', async () => {
  const clientMetadata = buildAtprotoLoopbackClientMetadata({ scope: 'atproto', redirect_uris: [`${appUrl}/back`] })
  const client = oauthClient(plc, { clientMetadata, handleResolver: service.url })
  const page = await browser.newPage()
  await page.goto(String(await client.authorize(service.url, { prompt: 'create' })))
  await checkAccessibility(page, 'sign-up-challenge')
  await submitWithScript(page, 'Create account', { Handle: 'newcomer', 'Email address': 'newcomer@example.com', Password: PASSWORD })
  await submit(page, 'Confirm address', { 'Code from the mail': (await service.mail('newcomer@example.com')).code })
  await submit(page, 'Allow')
  await page.waitForURL(/\/back\?/)
  assert.match((await client.callback(new URL(page.url()).searchParams)).session.did, /^did:plc:/)
})
