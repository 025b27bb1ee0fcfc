// The recipes in docs/setup/proxies.md, with the real proxies.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { test } from 'node:test'
import { parseEnv, promisify } from 'node:util'
import WebSocket from 'ws'
import { parse } from 'yaml'
import { HOSTNAME, PUBLIC_URL, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { isInOwnNetwork } from '../lib/own-network.mjs'
import { apache, certificates, container, nginx, recipe, traefik } from '../lib/proxies.mjs'
import { startPlc } from '../lib/reference.mjs'
import { PASSWORD, Service, logIn, signUp } from '../lib/service.mjs'

const [PDS, DOOR, GATEWAY] = ['172.18.0.2', '172.18.0.3', '172.18.0.1']
const [CLIENT, CLAIMED] = ['198.51.100.7', '203.0.113.99']

/** A running PDS on port 3000, with one user. */
async function populatedPds(t, address, settings) {
  const [plc, inPlaceOfDns] = [await startPlc(), { PDS_FETCH_HOSTS: `${HOSTNAME}=127.0.0.1:443`, PDS_FETCH_CA_FILE: `${certificates}/fullchain.pem` }]
  const pds = await namedPds(plc, { PDS_PORT: 3000, PEER_ADDRESS: address, ...inPlaceOfDns, ...settings })
  await Object.assign(pds, { readyUrl: `http://${address}:3000/xrpc/_health` }).start()
  const user = await signUp(`http://${address}:3000`, { handle: `alice.${HOSTNAME}` })
  await pds.stop()
  t.after(() => pds.stop())
  return { pds, user }
}

async function stopAfter(t, starting) {
  const daemon = await starting
  t.after(() => daemon.stop())
  return daemon
}

const curl = async (...words) => (await promisify(execFile)('curl', ['-sSfk', '--noproxy', '*', ...words])).stdout
const login = (user) => ['--json', JSON.stringify({ identifier: user.did, password: PASSWORD })]

async function assertLoginIsTheClients(door, user) {
  const [{ address }] = JSON.parse(await door.cli(['audit', user.did, '--json']))
  assert.equal(address, CLIENT)
}

async function assertAllPasses(door, user) {
  const from = (name) => ['--interface', CLIENT, '--resolve', `${name}:443:127.0.0.1`]
  await curl(...from(HOSTNAME), ...login(user), '-H', `x-forwarded-for: ${CLAIMED}`, `${PUBLIC_URL}/xrpc/com.atproto.server.createSession`)
  await assertLoginIsTheClients(door, user)
  assert.equal(await curl(...from(user.handle), '-H', 'x-forwarded-host: other.example', `https://${user.handle}/.well-known/atproto-did`), user.did)

  const firehose = new WebSocket('wss://127.0.0.1/xrpc/com.atproto.sync.subscribeRepos', { servername: HOSTNAME, headers: { host: HOSTNAME }, rejectUnauthorized: false })
  await once(firehose, 'open')
  const event = once(firehose, 'message')
  const [agent, file] = [await logIn(PUBLIC_URL, user.handle), randomBytes(4 << 20)]
  const { blob } = (await agent.uploadBlob(file, { encoding: 'application/octet-stream' })).data
  await agent.com.atproto.repo.createRecord({ repo: user.did, collection: 'com.example.file', record: { blob } })
  assert.ok((await event)[0].includes(user.did))
  firehose.close()
  assert.ok(file.equals((await agent.com.atproto.sync.getBlob({ did: user.did, cid: String(blob.ref) })).data))

  const findings = await doctor(door)
  assert.match(findings, /leads to pds-auth, and on to the PDS/)
  assert.doesNotMatch(findings, /nobody can move in|does not tell us/)
}

/** It fails here in any case, for want of a mail server. */
const doctor = (door) => door.cli(['doctor']).catch(({ stdout }) => stdout)

if (isInOwnNetwork([PDS, DOOR, GATEWAY, CLIENT])) {
  route(HOSTNAME, 443, { tls: true })

  for (const proxy of [nginx, apache]) {
    test(`${proxy.name} on the host`, async (t) => {
      const { pds, user } = await populatedPds(t, '127.0.0.1')
      const door = await stopAfter(t, putInFront(pds))
      await stopAfter(t, proxy())
      await assertAllPasses(door, user)
    })
  }

  test('a proxy in a container needs two settings, and doctor names the one that is missing', async (t) => {
    const { pds, user } = await populatedPds(t, '127.0.0.1')
    const door = await stopAfter(t, putInFront(pds))
    await stopAfter(t, traefik(GATEWAY))
    assert.match(await doctor(door), /gets HTTP 502 from the proxy.*PDS_LISTEN_ADDRESS/)

    await door.stop()
    Object.assign(door.env, { PDS_LISTEN_ADDRESS: '0.0.0.0', PDS_TRUSTED_PROXIES: '127.0.0.1,172.18.0.0/16' })
    await assertAllPasses(await door.start(), user)
  })

  test('a PDS in a bridged network, behind Traefik or a tunnel, and back', async (t) => {
    const { pds, user } = await populatedPds(t, PDS)
    const own = { ...pds.env }
    const door = await Service.configure({ ...own, ...container.environment, PDS_LISTEN_ADDRESS: DOOR })
    const lines = await door.cli(['adopt', own.PDS_DATA_DIRECTORY, '--upstream', `http://${PDS}:3000`, '--private-url', `http://${DOOR}:3000`, '--yes'])
    for (const { env } of [door, pds]) Object.assign(env, parseEnv(lines))
    await Promise.all([pds.start(), Object.assign(door, { readyUrl: `http://${DOOR}:3000/healthz` }).start()])
    await stopAfter(t, traefik(DOOR))
    await assertAllPasses(door, user)

    // Cloudflare adds the client to the header, and cloudflared passes that and the host on.
    const [main, handles] = parse(recipe('cloudflared.yml')).ingress.map(({ service }) => service.replace('pds-auth', DOOR))
    await curl(...login(user), '-H', `host: ${HOSTNAME}`, '-H', `x-forwarded-for: ${CLAIMED},${CLIENT}`, `${main}/xrpc/com.atproto.server.createSession`)
    await assertLoginIsTheClients(door, user)
    assert.equal(await curl('-H', `host: ${user.handle}`, `${handles}/.well-known/atproto-did`), user.did)

    await Promise.all([pds.stop(), door.stop()])
    await door.cli(['unadopt', own.PDS_DATA_DIRECTORY, '--yes'])
    await Object.assign(pds, { env: own }).start()
    assert.equal((await logIn(`http://${PDS}:3000`, user.handle)).did, user.did)
  })
}
