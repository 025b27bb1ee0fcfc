// Sends every com.atproto method to a plain PDS, and through the door to a copy of it.
// The answers may differ only as the table in docs/reference/compatibility.md says.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { cpSync, readFileSync } from 'node:fs'
import http from 'node:http'
import { after, test } from 'node:test'
import { schemas } from '@atproto/api'
import { collection, otherSteps, readSteps } from '../lib/every-method.mjs'
import { HOSTNAME, namedPds, putInFront } from '../lib/front-door.mjs'
import { route } from '../lib/names.mjs'
import { PDS_ADMIN_PASSWORD, mailedCode, startPlc } from '../lib/reference.mjs'
import { adminAgent, basic, signUp } from '../lib/service.mjs'

const PREFIX = 'com.atproto.'
const kindOf = (method) => schemas.find(({ id }) => id === PREFIX + method).defs.main?.type
const claimsOf = (jwt) => JSON.parse(Buffer.from(jwt.split('.')[1], 'base64url'))

/** Stands for the app view and the report service, and answers with who asked for what. */
const others = http.createServer((request, response) => {
  const { iss, aud, lxm } = request.headers.authorization ? claimsOf(request.headers.authorization) : {}
  const report = { id: 1, reasonType: lxm, reason: aud, subject: { $type: 'com.atproto.admin.defs#repoRef', did: iss }, reportedBy: iss, createdAt: new Date() }
  const [status, body] = lxm?.endsWith('createReport') ? [200, report] : [400, { error: `PassedOn ${request.url} ${iss} ${aud} ${lxm}` }]
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body))
})
await once(others.listen(0, '127.0.0.1'), 'listening')
after(() => others.close().closeAllConnections())

async function twoServers() {
  const [plc, plcCopy] = [await startPlc(), await startPlc()]
  const url = `http://localhost:${others.address().port}`
  const settings = { PDS_INVITE_REQUIRED: 'true', PDS_BSKY_APP_VIEW_URL: url, PDS_REPORT_SERVICE_URL: url, PDS_REPORT_SERVICE_DID: 'did:web:reports.example.com' }
  const [plain, copy] = [await (await namedPds(plc, settings)).start(), await namedPds(plcCopy, settings)]
  route(HOSTNAME, plain.port)
  const inviteCode = (await adminAgent(plain.url, PDS_ADMIN_PASSWORD).com.atproto.server.createInviteCode({ useCount: 2 })).data.code
  const [alice, bob] = [await signUp(plain.url, { handle: `alice.${HOSTNAME}`, inviteCode }), await signUp(plain.url, { handle: `bobby.${HOSTNAME}`, inviteCode })]
  const { blob } = (await alice.agent.uploadBlob('a file', { encoding: 'text/plain' })).data
  await alice.agent.com.atproto.repo.createRecord({ repo: alice.did, collection, rkey: 'first', record: { blob } })
  await plain.stop('SIGKILL')

  cpSync(plain.env.PDS_DATA_DIRECTORY, copy.env.PDS_DATA_DIRECTORY, { recursive: true })
  for (const { did } of [alice, bob]) {
    const body = await (await fetch(`${plc.url}/${did}/log/last`)).text()
    await fetch(`${plcCopy.url}/${did}`, { method: 'POST', headers: { 'content-type': 'application/json' }, body })
  }
  const [door] = await Promise.all([putInFront(copy), plain.start()])
  const shared = { alice, bob, blob: String(blob.ref) }
  return [
    { ...shared, url: plain.url, code: ({ did }) => mailedCode(plain, did) },
    { ...shared, url: door.url, code: async ({ email }) => (await door.mail(email)).code },
  ]
}

function firstFrame(url) {
  const socket = Object.assign(new WebSocket(url.replace('http', 'ws')), { binaryType: 'arraybuffer' })
  return new Promise((resolve) => {
    socket.onmessage = ({ data }) => resolve({ status: 101, body: Buffer.from(data) })
    socket.onerror = () => resolve({ status: 400, body: {} })
  }).finally(() => socket.readyState === WebSocket.OPEN && socket.close())
}

async function send(server, method, credential, input) {
  const url = `${server.url}/xrpc/${PREFIX}${method}`
  const query = kindOf(method) === 'procedure' ? '' : `?${new URLSearchParams(input)}`
  if (kindOf(method) === 'subscription') return firstFrame(url + query)

  const headers = {}
  if (credential === 'admin') headers.authorization = basic(PDS_ADMIN_PASSWORD)
  else if (credential) headers.authorization = `Bearer ${credential === 'alice' ? server.alice.agent.session.accessJwt : credential(server)}`
  const isBytes = Buffer.isBuffer(input)
  const body = query ? undefined : isBytes ? input : JSON.stringify(input)
  if (body) headers['content-type'] = isBytes ? 'application/vnd.ipld.car' : 'application/json'
  const response = await fetch(url + query, { method: query ? 'GET' : 'POST', headers, body })
  const isJson = response.headers.get('content-type')?.includes('json')
  return { status: response.status, body: isJson ? await response.json() : Buffer.from(await response.arrayBuffer()) }
}

/** What is random, or follows from the clock. */
const VARYING = {
  time: /^\d{4}-\d\d-\d\dT[\d:.]+Z$/,
  token: /^eyJ/,
  cid: /^bafy/,
  revision: /^[2-7a-z]{13}$/,
  key: /^(did:key:)?zQ3/,
  signature: /^[\w-]{86}$/,
  'app password': /^\w{4}(-\w{4}){3}$/,
  invite: /^pds-example-com-/,
}

/** Each value by its path. An error's message is for people, and is left out. */
function flatten(value, path, simplify) {
  if (Buffer.isBuffer(value)) return [[path, value.toString('hex')]]
  if (typeof value !== 'object' || value === null) return [[path, simplify(value)]]
  const fields = Object.entries(value).filter(([name]) => name !== 'message')
  return fields.length ? fields.flatMap(([name, inner]) => flatten(inner, `${path}.${name}`, simplify)) : [[path, 'empty']]
}

/** `HTTP` for the status, or else the fields that differ. One in a list is named as in `infos.status`. */
function differences(answers, simplify) {
  if (answers[0].status !== answers[1].status) return ['HTTP']
  const [plain, door] = answers.map(({ body }) => new Map(flatten(body, '', simplify)))
  const paths = [...plain.keys(), ...door.keys()].filter((path) => plain.get(path) !== door.get(path))
  const field = (path) => path.match(/^\.([^.]+)(?:\.\d+(\.[^.]+))?/)?.slice(1).join('') ?? 'body'
  return [...new Set(paths.map(field))].sort()
}

/** Rows such as | `server.a`, `server.b` | `field` | Why |. */
function documented() {
  const page = readFileSync(`${import.meta.dirname}/../../docs/reference/compatibility.md`, 'utf8')
  const names = (cell) => [...cell.matchAll(/`(.+?)`/g)].map((match) => match[1])
  const rows = [...page.split('## Through the front door')[1].matchAll(/^\| (`.+?) \| (.+?) \|/gm)]
  return Object.fromEntries(rows.flatMap(([, methods, fields]) => names(methods).map((method) => [method, names(fields).sort()])))
}

test('there is a step for every method', () => {
  const all = schemas.map(({ id }) => id).filter((id) => id.startsWith(PREFIX)).map((id) => id.slice(PREFIX.length))
  const methods = all.filter((method) => ['query', 'procedure', 'subscription'].includes(kindOf(method)))
  assert.deepEqual([...readSteps, ...otherSteps].map(([method]) => method).sort(), methods.sort())
})

test('the door answers as a plain PDS does, but for the differences that are listed', async () => {
  const servers = await twoServers()
  const [found, refusedByBoth] = [{}, []]
  for (const step of [...readSteps, ...otherSteps]) {
    const [method, credential, makeInput] = step
    const answers = []
    for (const server of servers) {
      const input = typeof makeInput === 'function' ? await makeInput(server) : makeInput
      // A plain PDS takes the password and the code alone for that one.
      if (credential && method !== 'server.deleteAccount') {
        assert.ok((await send(server, method, null, input)).status >= 400, `${method} needs no credential at ${server.url}`)
      }
      answers.push(await send(server, method, credential, input))
      server[method] = answers.at(-1).body
    }
    const isNewAccount = (value) => servers.some((server) => server['server.createAccount']?.did === value)
    const simplify = (value) => (isNewAccount(value) ? 'carol' : (Object.keys(VARYING).find((kind) => VARYING[kind].test(value)) ?? value))
    const differing = differences(answers, readSteps.includes(step) ? (value) => value : simplify)
    if (differing.length) found[method] = differing
    if (answers.every(({ status, body }) => status >= 400 && !body.error?.startsWith('PassedOn'))) refusedByBoth.push(method)
  }
  assert.deepEqual(found, documented())
  // Any other that both refuse has a step that is wrong, and so has not been compared.
  const neitherHas = ['label.subscribeLabels', 'temp.addReservedHandle', 'temp.dereferenceScope', 'temp.requestPhoneVerification', 'admin.updateAccountSigningKey']
  assert.deepEqual(refusedByBoth, neitherHas)
})
