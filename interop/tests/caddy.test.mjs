// The Caddyfiles in deploy/, in front of the real servers.
import assert from 'node:assert/strict'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { confinedCaddy } from '../lib/caddy.mjs'
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { route } from '../lib/names.mjs'
import { eventually } from '../lib/processes.mjs'
import { referencePds, startPlc } from '../lib/reference.mjs'
import { PASSWORD, Service, adminAgent, signUp } from '../lib/service.mjs'

const deployed = (file) => readFileSync(`${import.meta.dirname}/../../deploy/${file}`, 'utf8')

async function serve(caddyfile, settings, name) {
  const caddy = await (await confinedCaddy(caddyfile, { PDS_HOSTNAME: 'pds.example.com', ...settings })).start()
  route('example.com', caddy.port, { tls: true })
  await eventually('a certificate', () => fetch(`https://${name}/xrpc/_health`).then(({ ok }) => ok, () => false))
  return caddy
}

test('Caddy gets certificates for the service and for real handles only', async () => {
  const service = await Service.start({ PDS_HOSTNAME: 'pds.example.com' })
  const { did } = JSON.parse(await service.cli(['account', 'create', 'real', 'real@example.com', '--json'], PASSWORD))
  const caddy = await serve(deployed('Caddyfile'), { UPSTREAM: `127.0.0.1:${service.env.PDS_PORT}` }, 'pds.example.com')
  assert.equal(await (await fetch('https://real.pds.example.com/.well-known/atproto-did')).text(), did)
  await assert.rejects(fetch('https://unknown.pds.example.com/xrpc/_health'), { code: 'EPROTO' })
  await caddy.stop()
})

test("under two names, sign-up, invites and resets work at the host's name too", async () => {
  const plc = await startPlc()
  const service = await startEntryway(plc, { PDS_INVITE_REQUIRED: 'true' })
  const pds = await (await putBehind(service, await referencePds(plc))).start()
  const caddyfile = deployed('entryway/Caddyfile').replaceAll('pds-auth:3000', `127.0.0.1:${service.env.PDS_PORT}`).replaceAll('pds:3000', `127.0.0.1:${pds.port}`)
  const caddy = await serve(caddyfile, { REPO_HOSTNAME: 'repo.example.com' }, 'repo.example.com')
  const url = 'https://repo.example.com'

  const { server, admin } = adminAgent(url).com.atproto
  const inviteCode = (await server.createInviteCode({ useCount: 1 })).data.code
  const { did, email } = await signUp(url, { inviteCode })
  assert.equal((await admin.getInviteCodes()).data.codes[0].uses[0].usedBy, did)
  await server.requestPasswordReset({ email })
  await service.mail(email)

  const describedAs = async (agent) => (await (await fetch(`${url}/xrpc/com.atproto.server.describeServer`, { headers: { 'user-agent': agent } })).json()).did
  assert.deepEqual([await describedAs('an app'), await describedAs('pds-auth/1.0')], ['did:web:localhost', pds.env.PDS_SERVICE_DID])
  await caddy.stop()
})

test("the entryway's Caddyfile takes X-Forwarded-For from the other server alone", async () => {
  const service = await Service.start({ PDS_HOSTNAME: 'pds.example.com' })
  const { did } = JSON.parse(await service.cli(['account', 'create', 'real', 'real@example.com', '--json'], PASSWORD))
  const caddyfile = deployed('entryway/Caddyfile').replaceAll(/pds(-auth)?:3000/g, `127.0.0.1:${service.env.PDS_PORT}`)
  const headers = { 'content-type': 'application/json', 'x-forwarded-for': '203.0.113.99' }
  const login = { method: 'POST', headers, body: JSON.stringify({ identifier: did, password: PASSWORD }) }
  for (const [name, settings, isBelieved] of [
    ['pds', {}, false],
    ['repo', {}, false],
    ['pds', { REPO_ADDRESS: '127.0.0.1' }, true],
    ['repo', { AUTH_ADDRESSES: '127.0.0.1' }, true],
  ]) {
    const caddy = await serve(caddyfile, { REPO_HOSTNAME: 'repo.example.com', ...settings }, `${name}.example.com`)
    assert.equal((await fetch(`https://${name}.example.com/xrpc/com.atproto.server.createSession`, login)).status, 200)
    const [newest] = JSON.parse(await service.cli(['audit', did, '--json']))
    assert.equal(newest.address === '203.0.113.99', isBelieved)
    await caddy.stop()
  }
})
