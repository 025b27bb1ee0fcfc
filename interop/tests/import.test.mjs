import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { readFileSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { test } from 'node:test'
import { PDS_ADMIN_PASSWORD, ROTATION_KEY, referencePds, startPlc } from '../lib/reference.mjs'
import { Service, adminAgent, logIn, signUp } from '../lib/service.mjs'

function fingerprint(directory) {
  const files = readdirSync(directory, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())
  const digest = (path) => [path, createHash('sha256').update(readFileSync(path)).digest('hex')]
  return Object.fromEntries(files.map((file) => digest(join(file.parentPath, file.name))))
}

test('a directory that the reference PDS wrote comes over whole, and is left untouched', async () => {
  const plc = await startPlc()
  const pds = await (await referencePds(plc, { PDS_INVITE_REQUIRED: 'true' })).start()
  const { server, admin } = adminAgent(pds.url, PDS_ADMIN_PASSWORD).com.atproto
  const inviteCode = (await server.createInviteCode({ useCount: 4 })).data.code
  const [user, resting, banned] = [await signUp(pds.url, { inviteCode }), await signUp(pds.url, { inviteCode }), await signUp(pds.url, { inviteCode })]
  const plain = (await user.server.createAppPassword({ name: 'a' })).data.password
  const privileged = (await user.server.createAppPassword({ name: 'chat / bridge', privileged: true })).data.password
  const { verificationMethods } = (await user.agent.com.atproto.identity.getRecommendedDidCredentials()).data
  await resting.server.deactivateAccount({})
  await admin.updateSubjectStatus({ subject: { $type: 'com.atproto.admin.defs#repoRef', did: banned.did }, takedown: { applied: true } })
  await pds.stop('SIGKILL')

  const directory = pds.env.PDS_DATA_DIRECTORY
  const before = fingerprint(directory)
  const settings = { PDS_DID_PLC_URL: plc.url, PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: ROTATION_KEY, PDS_INVITE_REQUIRED: 'true' }
  const service = await Service.start(settings)
  const run = async (...flags) => JSON.parse(await service.cli(['import', 'reference-pds', directory, '--json', ...flags]))
  assert.deepEqual([(await run('--dry-run')).imported, (await run()).imported, (await run()).importedBefore], [3, 3, 3])
  assert.deepEqual(fingerprint(directory), before)

  const scope = async (password) => JSON.parse(Buffer.from((await logIn(service.url, user.handle, password)).session.accessJwt.split('.')[1], 'base64url')).scope
  for (let round = 0; round < 2; round++) {
    assert.deepEqual([await scope(plain), await scope(privileged), await scope()], ['appPass', 'appPassPrivileged', 'access'].map((name) => `com.atproto.${name}`))
  }
  const agent = await logIn(service.url, user.email)
  agent.sessionManager.pdsUrl = undefined
  assert.deepEqual((await agent.com.atproto.identity.getRecommendedDidCredentials()).data.verificationMethods, verificationMethods)
  await agent.updateHandle({ handle: 'moved-over.test' })
  assert.equal((await logIn(service.url, resting.did)).session.status, 'deactivated')
  await assert.rejects(logIn(service.url, banned.did), { error: 'AccountTakedown' })
  await signUp(service.url, { inviteCode })
  await assert.rejects(signUp(service.url, { inviteCode }), { error: 'InvalidInviteCode' })
})
