// Identities in a real PLC directory, and moves to and from a real reference PDS.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { AtpAgent } from '@atproto/api'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, Service, signUp } from '../lib/service.mjs'

const plc = await startPlc()
const service = await Service.start({ PDS_DID_PLC_URL: plc.url })
const document = async (did) => (await fetch(`${plc.url}/${did}`)).json()

/** The steps of the account migration guide, from a server of ours to any other. */
async function move(user, url) {
  const target = new AtpAgent({ service: url })
  const { did: aud } = (await target.com.atproto.server.describeServer()).data
  const { token } = (await user.server.getServiceAuth({ aud, lxm: 'com.atproto.server.createAccount' })).data
  const { did, handle, email } = user
  const headers = { authorization: `Bearer ${token}` }
  const { data } = await target.com.atproto.server.createAccount({ did, handle, email, password: PASSWORD }, { headers })
  target.setHeader('authorization', `Bearer ${data.accessJwt}`)
  await assert.rejects(target.com.atproto.server.activateAccount())

  const wanted = (await target.com.atproto.identity.getRecommendedDidCredentials()).data
  await user.agent.com.atproto.identity.requestPlcOperationSignature()
  const { operation } = (await user.agent.com.atproto.identity.signPlcOperation({ ...wanted, token: (await service.mail(email)).code })).data
  await target.com.atproto.identity.submitPlcOperation({ operation })
  await target.com.atproto.server.activateAccount()
  await user.server.deactivateAccount({})
  assert.equal((await document(did)).service[0].serviceEndpoint, url)
  assert.equal((await user.server.checkAccountStatus()).data.validDid, false)
}

test('the directory accepts a new identity and a handle change', async () => {
  const { agent, did } = await signUp(service.url)
  await agent.updateHandle({ handle: 'renamed.test' })
  assert.deepEqual((await document(did)).alsoKnownAs, ['at://renamed.test'])
})

test('an account moves to the reference PDS', async () => {
  await move(await signUp(service.url), (await (await referencePds(plc)).start()).url)
})

test('an account moves to another pds-auth', async () => {
  await move(await signUp(service.url), (await Service.start({ PDS_DID_PLC_URL: plc.url })).url)
})
