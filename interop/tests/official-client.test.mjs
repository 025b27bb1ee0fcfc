// The official TypeScript client, which validates every answer against the official lexicons.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { AtpAgent, ComAtprotoServerCreateSession } from '@atproto/api'
import { totp } from '../lib/browser.mjs'
import { eventually } from '../lib/processes.mjs'
import { PASSWORD, Service, callOurs, logIn, signUp } from '../lib/service.mjs'

const service = await Service.start()

test('signs up, resumes and logs out', async () => {
  const { agent, did, handle } = await signUp(service.url)
  const resumed = new AtpAgent({ service: service.url })
  await resumed.resumeSession(agent.session)
  assert.equal((await resumed.resolveHandle({ handle })).data.did, did)
  assert.deepEqual((await resumed.com.atproto.server.describeServer()).data.availableUserDomains, ['.test'])
  await resumed.logout()
  await assert.rejects(agent.com.atproto.server.getSession(), { error: 'ExpiredToken' })
})

test('refreshes by itself when the access token expires', async () => {
  const { agent, server } = await signUp((await Service.start({ PDS_ACCESS_TTL_SECONDS: '2' })).url)
  const first = agent.session.refreshJwt
  await eventually('a refresh', async () => (await server.getSession()).success && agent.session.refreshJwt !== first, 200)
})

test('makes, uses and revokes an app password', async () => {
  const { server, handle } = await signUp(service.url)
  const { password } = (await server.createAppPassword({ name: 'Feed bot' })).data
  const bot = (await logIn(service.url, handle, password)).com.atproto.server
  assert.deepEqual((await bot.listAppPasswords()).data.passwords.map(({ name }) => name), ['Feed bot'])
  await assert.rejects(bot.createAppPassword({ name: 'Another' }), { message: 'Bad token scope' })
  await server.revokeAppPassword({ name: 'Feed bot' })
  await assert.rejects(logIn(service.url, handle, password), { message: 'Invalid identifier or password' })
})

test('confirms and changes its email, and resets its password', async () => {
  const user = await signUp(service.url)
  const email = `new-${user.email}`
  await service.confirmEmail(user)
  assert.equal((await user.server.requestEmailUpdate()).data.tokenRequired, true)
  await user.server.updateEmail({ email, token: (await service.mail(user.email)).code })
  await user.server.requestPasswordReset({ email })
  await user.server.resetPassword({ token: (await service.mail(email)).code, password: 'a new password' })
  assert.equal((await logIn(service.url, email, 'a new password')).did, user.did)
})

test('deactivates, comes back, and deletes its account', async () => {
  const { agent, server, did, email } = await signUp(service.url)
  await server.deactivateAccount({})
  assert.equal((await server.checkAccountStatus()).data.activated, false)
  await server.activateAccount()
  await server.requestAccountDelete()
  await server.deleteAccount({ did, password: PASSWORD, token: (await service.mail(email)).code })
  agent.sessionManager.session = undefined
  assert.equal((await agent.com.atproto.sync.getRepoStatus({ did })).data.status, 'deleted')
})

test('passes the email factor as the app drives it', async () => {
  const user = await signUp(service.url)
  await service.confirmEmail(user)
  await user.server.updateEmail({ email: user.email, emailAuthFactor: true })
  await assert.rejects(logIn(service.url, user.handle), ComAtprotoServerCreateSession.AuthFactorTokenRequiredError)
  const agent = await logIn(service.url, user.handle, PASSWORD, { authFactorToken: (await service.mail(user.email)).code })
  assert.equal(agent.session.emailAuthFactor, true)
})

test('passes TOTP, by code and by recovery code', async () => {
  const { agent, handle } = await signUp(service.url)
  const { secret } = await callOurs(agent, 'totp.begin', { password: PASSWORD })
  const { recoveryCodes } = await callOurs(agent, 'totp.confirm', { code: totp(secret) })
  await assert.rejects(logIn(service.url, handle), ComAtprotoServerCreateSession.AuthFactorTokenRequiredError)
  for (const authFactorToken of [totp(secret, 1), recoveryCodes[0]]) {
    await logIn(service.url, handle, PASSWORD, { authFactorToken })
    await assert.rejects(logIn(service.url, handle, PASSWORD, { authFactorToken }), { message: 'Token is invalid' })
  }
})
