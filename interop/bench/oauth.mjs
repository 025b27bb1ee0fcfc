// Calls with a DPoP proof, and OAuth refreshes. Every request has a proof of its own.
import { startChromium } from '../lib/browser.mjs'
import { startPlc } from '../lib/reference.mjs'
import { CLIENT_ID, DpopClient } from './dpop-client.mjs'
import { ROUNDS, Results, SECONDS, load } from './measure.mjs'
import { frontDoor, onPostgres, reference, stopAll } from './set-ups.mjs'

const CONNECTIONS = 32
/** Calls a second, for which proofs are made ahead. */
const MOST_FOR_A_PDS = 3000

/** Our pages work without a script, so plain requests will do. */
function onOurPages({ url, user }) {
  const cookies = new Map()
  async function send(path, fields) {
    const csrf = [...cookies].find(([name]) => name.endsWith('pds_form'))?.[1]
    const form = fields && { method: 'POST', body: new URLSearchParams({ csrf, ...fields }) }
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ')
    const response = await fetch(url + path, { redirect: 'manual', headers: { cookie }, ...form })
    for (const line of response.headers.getSetCookie()) cookies.set(...line.split(';')[0].split('='))
    return response.headers.get('location')
  }
  return async (path) => {
    if (cookies.size === 0) {
      await send('/account/sign-in')
      await send('/account/sign-in', { identifier: user.handle, password: user.password })
    }
    return send(path, { do: 'allow', did: user.did })
  }
}

async function onReferencePages({ url, user }, browser) {
  const page = await browser.newPage({ locale: 'en' })
  return async (path) => {
    await page.goto(url + path)
    const [password, allow] = [page.locator('input[type=password]'), page.getByRole('button', { name: 'Authorize' })]
    await password.or(allow).waitFor()
    if (await password.isVisible()) {
      await password.fill(user.password)
      await page.keyboard.press('Enter')
    }
    await Promise.all([page.waitForURL(/\/back\?/), allow.click()])
    return page.url()
  }
}

/** Each proof is for the next of `accessTokens`, round and round. */
function proofs({ client }, mostEachSecond, verb, path, accessTokens = [undefined]) {
  return Array.from({ length: SECONDS * mostEachSecond }, (_, n) => client.proof(verb, path, accessTokens[n % accessTokens.length]))
}

async function grants({ client, approve }, count) {
  const made = []
  while (made.length < count) made.push(await client.grant(approve))
  return made
}

async function dpopCall(server, method, mostEachSecond) {
  // A grant for each connection, since PostgreSQL reads a repeated one only once.
  server.accessTokens ??= (await grants(server, CONNECTIONS)).map((grant) => grant.access_token)
  const path = `/xrpc/com.atproto.${method}`
  await server.client.tryCall(path, server.accessTokens[0])
  const lines = proofs(server, mostEachSecond, 'GET', path, server.accessTokens)
  return { method, mode: 'prove', argument: server.accessTokens.join(' '), lines }
}

const workloads = {
  'DPoP getSession /s': (server) => dpopCall(server, 'server.getSession', server.mostEachSecond),
  'DPoP data call /s': (server) => server.keepsData && dpopCall(server, 'repo.listMissingBlobs', MOST_FOR_A_PDS),
  'OAuth refresh /s': async (server) => {
    const tokens = (await grants(server, CONNECTIONS + 2)).map((grant) => grant.refresh_token)
    const form = new URLSearchParams({ client_id: CLIENT_ID, grant_type: 'refresh_token', refresh_token: '' })
    const lines = proofs(server, server.mostEachSecond, 'POST', '/oauth/token')
    return { method: '/oauth/token', mode: 'prove-and-rotate', argument: [form, ...tokens].join(' '), lines }
  },
}

const [plc, browser] = [await startPlc(), await startChromium()]
const ours = (server, more) => Object.assign(server, { approve: onOurPages(server), mostEachSecond: 30_000, ...more })
const theirs = await reference(plc)
const servers = {
  'front door': ours(await frontDoor(plc), { keepsData: true }),
  PostgreSQL: ours(await onPostgres()),
  reference: Object.assign(theirs, { approve: await onReferencePages(theirs, browser), mostEachSecond: MOST_FOR_A_PDS, keepsData: true }),
}
for (const server of Object.values(servers)) server.client = new DpopClient(server)

const results = new Results()
for (const [row, workload] of Object.entries(workloads)) {
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, server] of Object.entries(servers)) {
      const requests = await workload(server)
      if (requests) results.add(row, name, (await load(server, { ...requests, connections: CONNECTIONS })).rate)
    }
  }
}
results.print()
await Promise.all([browser.close(), stopAll(Object.values(servers))])
