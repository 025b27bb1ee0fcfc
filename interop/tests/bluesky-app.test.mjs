// The calls of the Bluesky app's screens, in its order, on a plain PDS and through the front door.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import http from 'node:http'
import { after, test } from 'node:test'
import { AtpAgent } from '@atproto/api'
import { totp } from '../lib/browser.mjs'
import { HOSTNAME, PUBLIC_URL, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { PDS_ADMIN_PASSWORD, mailedCode, startPlc } from '../lib/reference.mjs'
import { PASSWORD, adminAgent, callOurs, logIn, signUp } from '../lib/service.mjs'

const BORN = new Date('1990-02-03T00:00:00.000Z')
/** The app sends no other code. */
const CODE = /^[A-Z2-7]{5}-[A-Z2-7]{5}$/

/** Plays the chat and moderation services, and notes who has called what. */
const calls = []
const services = http.createServer(async (request, response) => {
  const { iss } = JSON.parse(Buffer.from(request.headers.authorization.split('.')[1], 'base64url'))
  const input = JSON.parse(Buffer.concat(await request.toArray()).toString() || '{}')
  calls.push(`${iss} ${request.url}`)
  response.setHeader('content-type', 'application/json').end(JSON.stringify({ ...input, id: 1, reportedBy: iss, createdAt: new Date() }))
})
await once(services.listen(0, '127.0.0.1'), 'listening')
after(() => services.close().closeAllConnections())
const hasCalled = ({ did }, method) => calls.includes(`${did} /xrpc/${method}`)

const plc = await startPlc()

async function startServer(hasDoor, settings) {
  const url = `http://localhost:${services.address().port}`
  const moderation = { PDS_REPORT_SERVICE_URL: url, PDS_REPORT_SERVICE_DID: 'did:web:mod.example.com' }
  const pds = await namedPds(plc, { PDS_BSKY_APP_VIEW_URL: url, ...moderation, ...settings })
  const door = hasDoor ? await putInFront(pds, '--new') : null
  if (!door) await pds.start()
  route(HOSTNAME, pds.port)
  return { door, codeFor: async ({ did, email }) => (door ? (await door.mail(email)).code : mailedCode(pds, did)) }
}

/** The app sends the birth date once, and goes on whatever the answer is. */
async function createAccount() {
  await new AtpAgent({ service: PUBLIC_URL }).com.atproto.server.describeServer()
  const user = await signUp(PUBLIC_URL, { handle: `user${randomBytes(3).toString('hex')}.${HOSTNAME}` })
  await Promise.allSettled([user.agent.setPersonalDetails({ birthDate: BORN }), user.agent.upsertProfile(() => ({ displayName: '' }))])
  return user
}

/** It shows the field for a code only on this error, and nothing until it has an age. */
async function signIn({ handle }, { password = PASSWORD, code } = {}) {
  const attempt = (authFactorToken) => logIn(PUBLIC_URL, handle, password, { authFactorToken, allowTakendown: true })
  if (code) await assert.rejects(attempt(''), { error: 'AuthFactorTokenRequired' })
  const agent = await attempt(code ? await code() : '')
  const { preferences } = (await agent.app.bsky.actor.getPreferences()).data
  assert.ok(preferences.some(({ isOverAge18 }) => isOverAge18))
  return agent
}

async function deleteAccount(agent, user, codeFor) {
  await agent.com.atproto.server.requestAccountDelete()
  const token = await codeFor(user)
  assert.match(token, CODE)
  await agent.chat.bsky.actor.deleteAccount()
  await agent.com.atproto.server.deleteAccount({ did: user.did, password: PASSWORD, token })
}

const signInWithAppPassword = async (user, privileged) =>
  signIn(user, (await user.server.createAppPassword({ name: `A phone ${privileged}`, privileged })).data)

for (const [name, hasDoor] of [['on a plain PDS', false], ['through the door', true]]) {
  test(name, async (t) => {
    const { door, codeFor } = await startServer(hasDoor)

    await t.test('signing up, and in with a password or an app password', async () => {
      const user = await createAccount()
      assert.deepEqual((await (await signIn(user)).getPreferences()).birthDate, BORN)
      const agent = await signInWithAppPassword(user, false)
      await assert.rejects(agent.setPersonalDetails({ birthDate: BORN }), /Do not have authorization to set preferences.*personalDetailsPref/)
      await assert.rejects(agent.resolveHandle({ handle: `nobody.${HOSTNAME}` }), /Unable to resolve handle/)
    })

    await t.test('signing in with each second factor', { skip: !hasDoor && 'it has none' }, async () => {
      const user = await createAccount()
      await door.confirmEmail(user)
      await user.server.updateEmail({ email: user.email, emailAuthFactor: true })
      await signIn(user, { code: () => codeFor(user) })
      const { secret } = await callOurs(user.agent, 'totp.begin', { password: PASSWORD })
      const { recoveryCodes } = await callOurs(user.agent, 'totp.confirm', { code: totp(secret) })
      await signIn(user, { code: () => totp(secret, 1) })
      await signIn(user, { code: () => recoveryCodes[0] })
    })

    await t.test('changing the password', async () => {
      const user = await createAccount()
      await user.server.requestPasswordReset({ email: user.email })
      const token = await codeFor(user)
      assert.match(token, CODE)
      await user.server.resetPassword({ token, password: 'another long password' })
      await assert.rejects(signIn(user), /Invalid identifier or password/)
      await signIn(user, { password: 'another long password' })
    })

    await t.test('deleting erases the chats only of an account that then goes', async () => {
      const gone = []
      for (const signInAs of [signIn, (user) => signInWithAppPassword(user, true), (user) => signInWithAppPassword(user, false)]) {
        const user = await createAccount()
        const isGone = await deleteAccount(await signInAs(user), user, codeFor).then(() => true, () => false)
        assert.equal(hasCalled(user, 'chat.bsky.actor.deleteAccount'), isGone)
        gone.push(isGone)
      }
      assert.deepEqual(gone, [true, hasDoor, false])
    })

    await t.test('appealing a takedown or a suspension', async () => {
      for (const until of [undefined, new Date(Date.now() + 86_400_000).toISOString()]) {
        const user = await createAccount()
        const subject = { $type: 'com.atproto.admin.defs#repoRef', did: user.did }
        await adminAgent(PUBLIC_URL, PDS_ADMIN_PASSWORD).com.atproto.admin.updateSubjectStatus({ subject, takedown: { applied: true, until } })
        const agent = await signIn(user)
        assert.equal(agent.session.status, 'takendown')
        await agent.com.atproto.moderation.createReport({ reasonType: 'tools.ozone.report.defs#reasonAppeal', subject, reason: 'A mistake' })
        assert.ok(hasCalled(user, 'com.atproto.moderation.createReport'))
      }
    })
  })
}

test('a user who must first confirm their address waits on its screen, and keeps the birth date', async () => {
  const { codeFor } = await startServer(true, { PDS_EMAIL_CONFIRMATION_REQUIRED: 'true' })
  const user = await createAccount()
  const agent = await signIn(user)
  const isLetIn = async () => (await agent.com.atproto.temp.checkSignupQueue()).data.activated
  assert.equal(await isLetIn(), false)
  await user.server.confirmEmail({ email: user.email, token: await codeFor(user) })
  assert.equal(await isLetIn(), true)
  await agent.sessionManager.refreshSession()
  assert.deepEqual((await agent.getPreferences()).birthDate, BORN)
  await agent.post({ text: 'Hello' })
})
