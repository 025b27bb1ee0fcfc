// The servers that people run. Ours have rate limits on and set high; every reference PDS has them off.
import { putBehind, startEntryway } from '../lib/entryway.mjs'
import { HOSTNAME, PUBLIC_URL, namedPds, putInFront } from '../lib/front-door.mjs'
import { postgresSettings } from '../lib/postgres.mjs'
import { referencePds } from '../lib/reference.mjs'
import { Service, signUp } from '../lib/service.mjs'

/** A script's own calls pass every limit. The load comes from a forwarded address, and is counted. */
const LIMITS = { PDS_RATE_LIMITS_ENABLED: 'true', PDS_RATE_LIMIT_REQUESTS: '1000000000', PDS_RATE_LIMIT_BYPASS_IPS: '127.0.0.1' }
/** What `init` writes that bears on speed. */
export const INIT = { ...LIMITS, PDS_REFRESH_GRACE_SECONDS: '7200' }

const withUser = async (server, fields) => Object.assign(server, { publicUrl: server.url, user: await signUp(server.url, fields) })

export const onSqlite = async () => withUser(await Service.start(INIT))

export const onPostgres = async () => withUser(await Service.start({ ...INIT, ...(await postgresSettings()) }))

export const reference = async (plc) => withUser(await (await referencePds(plc)).start())

export async function entryway(plc) {
  const service = await startEntryway(plc, LIMITS)
  service.pds = await (await putBehind(service, await referencePds(plc))).start()
  return withUser(service)
}

export async function frontDoor(plc, settings) {
  const pds = await (await namedPds(plc, settings)).start()
  const user = await signUp(pds.url, { handle: `adopted.${HOSTNAME}` })
  await pds.stop()
  const door = await putInFront(pds)
  await door.stop()
  door.env = { ...door.env, ...LIMITS }
  return Object.assign(await door.start(), { pds, user, publicUrl: PUBLIC_URL })
}

/** Plain requests, as the official client would follow the DID document to a name that does not resolve. */
export async function call(server, nsid, token, input) {
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
  const response = await fetch(`${server.url}/xrpc/com.atproto.${nsid}`, { method: 'POST', headers, body: JSON.stringify(input) })
  if (!response.ok) throw new Error(`${nsid}: ${await response.text()}`)
  return response.json()
}

export const newSession = (server) => call(server, 'server.createSession', null, { identifier: server.user.handle, password: server.user.password })

export async function stopAll(servers) {
  for (const server of servers) await Promise.all([server.stop('SIGKILL'), server.pds?.stop('SIGKILL')])
}
