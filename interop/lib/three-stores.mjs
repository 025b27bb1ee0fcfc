// The front door, a real PDS and a real directory, with every call between them tapped.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import { DatabaseSync } from 'node:sqlite'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseEnv } from 'node:util'
import { HOSTNAME, namedPds } from './front-door.mjs'
import { temporaryDirectory, unusedPort } from './processes.mjs'
import { PDS_ADMIN_PASSWORD, startPlc } from './reference.mjs'
import { PASSWORD, Service, basic } from './service.mjs'
import { tapTo } from './tap.mjs'

const ADMIN = basic(PDS_ADMIN_PASSWORD)
const NOTES = 'com.example.note'

/** Gives the status and the body. */
export async function xrpc(server, method, { query, input, auth } = {}) {
  const headers = { 'content-type': 'application/json', ...(auth && { authorization: auth }) }
  const url = `http://127.0.0.1:${server.env.PDS_PORT}/xrpc/com.atproto.${method}?${new URLSearchParams(query)}`
  const response = await fetch(url, { method: input ? 'POST' : 'GET', headers, body: input && JSON.stringify(input) })
  return { status: response.status, body: await response.json().catch(() => ({})) }
}

export async function ok(call) {
  const { status, body } = await call
  assert.equal(status, 200, JSON.stringify(body))
  return body
}

/** For each change, the calls that it makes to the others. */
export const CALLS = {
  signUp: [/reserveSigningKey/, /createAccount/, /^POST .did/],
  rename: [/^POST .did/, /updateAccountHandle/],
  takeDown: [/updateSubjectStatus/],
  remove: [/deleteAccount/],
}

export const everyStep = () =>
  Object.entries(CALLS).flatMap(([change, calls]) => calls.flatMap((call) => ['before', 'after'].map((moment) => ({ change, call, moment }))))

export class ThreeStores {
  /** Everyone who has tried to sign up, with their posts. */
  users = []

  static async start() {
    const plc = await startPlc()
    const directory = await tapTo(plc.port)
    const pds = await namedPds({ url: `http://localhost:${directory.port}` })
    const upstream = await tapTo(pds.port)
    const door = await Service.configure({ ...pds.env, PDS_PORT: await unusedPort(), PDS_DATA_DIRECTORY: temporaryDirectory() })
    const lines = parseEnv(await door.cli(['adopt', '--new', '--upstream', `http://127.0.0.1:${upstream.port}`]))
    delete lines.PDS_PORT
    for (const server of [pds, door]) Object.assign(server.env, lines)
    await Promise.all([pds.start(), door.start()])
    return Object.assign(new ThreeStores(), { plc, pds, door, taps: [directory, upstream] })
  }

  /** Makes the step's change for a new user, and runs `interrupt` at the step. If that gives false, the call is dropped. */
  async interrupt({ change, call, moment }, interrupt) {
    const name = `user${this.users.length}`
    const user = { handle: `${name}.${HOSTNAME}`, email: `${name}@example.com`, posts: 0 }
    this.users.push(user)
    if (change !== 'signUp') await this.signUp(user)
    let hasCome = false
    const onCall = (now, made) => {
      if (hasCome || now !== moment || !call.test(made)) return true
      hasCome = true
      return interrupt()
    }
    this.taps.forEach((tap) => (tap.onCall = onCall))
    const failure = await this[change](user).then(() => null, (error) => error)
    assert.ok(hasCome, `${change} made no call ${call}: ${failure}`)
    return { user, failure }
  }

  async signUp(user) {
    const input = { handle: user.handle, email: user.email, password: PASSWORD }
    await this.post(user, await ok(xrpc(this.door, 'server.createAccount', { input })))
  }

  async post(user, { did, accessJwt }) {
    Object.assign(user, { did, auth: `Bearer ${accessJwt}` })
    await ok(xrpc(this.door, 'repo.createRecord', { auth: user.auth, input: { repo: did, collection: NOTES, record: { text: 'kept' } } }))
    user.posts++
  }

  rename({ auth, handle }) {
    return ok(xrpc(this.door, 'identity.updateHandle', { auth, input: { handle: `new-${handle}` } }))
  }

  takeDown({ did }, applied = true) {
    const input = { subject: { $type: 'com.atproto.admin.defs#repoRef', did }, takedown: { applied } }
    return ok(xrpc(this.door, 'admin.updateSubjectStatus', { auth: ADMIN, input }))
  }

  remove(user) {
    user.posts = 0
    return ok(xrpc(this.door, 'admin.deleteAccount', { auth: ADMIN, input: { did: user.did } }))
  }

  /** What differs, found without the help of `reconcile`. */
  async differences() {
    const ours = JSON.parse(await this.door.cli(['account', 'list', '--json'])).filter(({ status }) => status !== 'deleted')
    const { repos } = await ok(xrpc(this.pds, 'sync.listRepos'))
    const found = []
    for (const did of new Set([...ours, ...repos].map(({ did }) => did))) {
      const [here, there] = [ours, repos].map((list) => list.find((entry) => entry.did === did))
      const atPds = (await xrpc(this.pds, 'admin.getAccountInfo', { auth: ADMIN, query: { did } })).body.handle
      const published = (await (await fetch(`${this.plc.url}/${did}/data`)).json()).alsoKnownAs?.[0].slice('at://'.length)
      const views = [`${here?.handle} ${here?.status}`, `${atPds} ${there?.status ?? 'active'}`, `${published} ${here?.status}`]
      if (new Set(views).size > 1) found.push(`${did}: ${views.join(', ')}`)
    }
    return found
  }

  /** Waits until nothing is under way, and the three agree but for the accounts of `except`. */
  async agree(except = []) {
    let left
    for (let tries = 0; tries < 240; tries++, await sleep(500)) {
      left = (await this.differences()).filter((line) => !except.some(({ did }) => line.startsWith(did)))
      if (left.length === 0) return
    }
    assert.fail(`${left.join('\n')}\n${this.door.log.slice(-3000)}`)
  }

  /** Counts in the repositories' own files, where a takedown hides nothing. */
  async assertNoPostIsLost() {
    for (const { did, posts } of this.users.filter(({ posts }) => posts > 0)) {
      const folder = createHash('sha256').update(did).digest('hex').slice(0, 2)
      const store = new DatabaseSync(`${this.pds.env.PDS_DATA_DIRECTORY}/actors/${folder}/${did}/store.sqlite`, { readOnly: true })
      assert.equal(store.prepare('SELECT count(*) AS count FROM record').get().count, posts, did)
      store.close()
    }
  }

  /** Runs `reconcile`, which fails while something is left. */
  async findings(...flags) {
    return JSON.parse(await this.door.cli(['reconcile', '--json', ...flags]).catch(({ stdout }) => stdout))
  }
}
