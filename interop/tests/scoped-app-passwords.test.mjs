// Unmodified bot libraries with scoped app passwords, on a stock PDS.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import http from 'node:http'
import { after, test } from 'node:test'
import { promisify } from 'node:util'
import { AtpAgent, schemas } from '@atproto/api'
import { launchBrowser, signIn, submit } from '../lib/browser.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { HOSTNAME, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { logIn, signUp } from '../lib/service.mjs'

const POST_ONLY = 'repo:app.bsky.feed.post?action=create blob:image/*'
const MISSING = { status: 403, error: 'ScopeMissingError' }

/** Gives any actor a profile, and everyone an empty timeline. */
const appView = http.createServer((request, response) => {
  const { iss } = JSON.parse(Buffer.from(request.headers.authorization.split('.')[1], 'base64url'))
  response.setHeader('content-type', 'application/json').end(JSON.stringify({ did: iss, handle: 'bot.test', feed: [] }))
})
await once(appView.listen(0, '127.0.0.1'), 'listening')
after(() => appView.close().closeAllConnections())

const plc = await startPlc()
const service = await startEntryway(plc)
const settings = { PDS_BSKY_APP_VIEW_URL: `http://localhost:${appView.address().port}`, PDS_BSKY_APP_VIEW_DID: 'did:web:view.example.com' }
const pds = await (await putBehind(service, await referencePds(plc, settings))).start()

/** The official client sends this to the host, which forwards it. */
const scopedPassword = async (user, scope) => (await user.server.createAppPassword({ name: 'A bot', scope })).data.password

test('the Python SDK posts, and cannot follow, delete or read messages', async () => {
  const user = await signUp(service.url)
  await promisify(execFile)('python3', [`${import.meta.dirname}/python_bot.py`, service.url, user.handle, await scopedPassword(user, POST_ONLY)])
  const { records } = (await user.agent.com.atproto.repo.listRecords({ repo: user.did, collection: 'app.bsky.feed.post' })).data
  assert.equal(records.length, 2)
})

test('it is the same behind the front door', async () => {
  const named = await (await namedPds(plc, settings)).start()
  route(HOSTNAME, named.port)
  const user = await signUp(named.url, { handle: `poster1.${HOSTNAME}` })
  await named.stop()
  const door = await putInFront(named)
  await promisify(execFile)('python3', [`${import.meta.dirname}/python_bot.py`, door.url, user.handle, await scopedPassword(user, POST_ONLY)])
  assert.equal((await user.agent.com.atproto.repo.listRecords({ repo: user.did, collection: 'app.bsky.feed.post' })).data.records.length, 2)
})

test('the official client is held to the scope, and its token is no good at the host', async () => {
  const user = await signUp(service.url)
  const bot = await logIn(service.url, user.handle, await scopedPassword(user, `atproto ${POST_ONLY}`))
  const { uri } = await bot.post({ text: 'Hello' })
  await assert.rejects(bot.deletePost(uri), MISSING)
  await assert.rejects(bot.follow(user.did), MISSING)
  await assert.rejects(bot.uploadBlob('text', { encoding: 'text/plain' }), MISSING)

  const headers = { authorization: `Bearer ${bot.session.accessJwt}`, 'content-type': 'application/json' }
  const body = JSON.stringify({ repo: user.did, collection: 'app.bsky.feed.post', rkey: uri.split('/').at(-1), handle: 'taken.test' })
  for (const method of ['repo.deleteRecord', 'identity.updateHandle']) {
    const answer = await fetch(`${pds.url}/xrpc/com.atproto.${method}`, { method: 'POST', headers, body })
    assert.equal((await answer.json()).message, 'Bad token scope')
  }
})

async function botWith(preset, user) {
  const page = await (await launchBrowser()).newPage()
  await page.goto(`${service.url}/account/app-passwords`)
  await signIn(page, user.handle)
  await page.getByLabel('What it may do').selectOption(preset)
  await submit(page, 'Create app password', { Name: 'A bot' })
  return logIn(service.url, user.handle, await page.locator('code').textContent())
}

test('the post-only preset makes a post with gates, a video and captions', async () => {
  const user = await signUp(service.url)
  const bot = await botWith('Post only', user)
  const { token } = (await bot.com.atproto.server.getServiceAuth({ aud: pds.env.PDS_SERVICE_DID, lxm: 'com.atproto.repo.uploadBlob' })).data
  const videoService = new AtpAgent({ service: pds.url, headers: [['authorization', `Bearer ${token}`]] })
  const video = (await videoService.uploadBlob(Buffer.from('000000186674797069736f6d0000020069736f6d6d703431', 'hex'), { encoding: 'video/mp4' })).data.blob
  const file = (await bot.uploadBlob('WEBVTT\n\n', { encoding: 'application/octet-stream' })).data.blob
  await bot.com.atproto.server.getServiceAuth({ aud: 'did:web:video.example.com', lxm: 'app.bsky.video.getUploadLimits' })

  const { uri } = await bot.post({ text: 'No replies', embed: { $type: 'app.bsky.embed.video', video, captions: [{ lang: 'en', file }] } })
  const where = { repo: user.did, rkey: uri.split('/').at(-1) }
  for (const gate of ['threadgate', 'postgate']) {
    await bot.app.bsky.feed[gate].create(where, { post: uri, createdAt: new Date().toISOString() })
    await assert.rejects(bot.app.bsky.feed[gate].delete(where), MISSING)
  }
  await assert.rejects(bot.uploadBlob('text', { encoding: 'application/octet-stream' }), MISSING)
  await assert.rejects(bot.getTimeline(), MISSING)
})

test("the read-only preset has the app view's every query but the private ones, and changes nothing", async () => {
  const user = await signUp(service.url)
  const bot = await botWith('Read only', user)
  const [{ scope }] = (await user.server.listAppPasswords()).data.passwords
  const queries = schemas.filter(({ id, defs }) => id.startsWith('app.bsky.') && defs.main?.type === 'query').map(({ id }) => id)
  const leftOut = /\.(draft|contact)\.|ageassurance|unspecced\..*Skeleton$/i
  assert.deepEqual(new URLSearchParams(scope.slice('rpc?'.length)).getAll('lxm'), queries.filter((id) => !leftOut.test(id)).sort())
  assert.deepEqual((await bot.getTimeline()).data.feed, [])
  await bot.app.bsky.actor.getPreferences()
  await assert.rejects(bot.app.bsky.actor.putPreferences({ preferences: [] }), MISSING)
  await assert.rejects(bot.mute(user.did), MISSING)
  await assert.rejects(bot.post({ text: 'Hello' }), MISSING)
})
