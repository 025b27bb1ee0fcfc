// A reference PDS with a public name, and pds-auth in front of it.
import { parseEnv } from 'node:util'
import { unusedPort } from './processes.mjs'
import { referencePds } from './reference.mjs'
import { Service } from './service.mjs'

export const HOSTNAME = 'pds.example.com'
export const PUBLIC_URL = `https://${HOSTNAME}`

/** Configured, and not yet started. It keeps preferences only if it has an app view. */
export function namedPds(plc, settings) {
  const appView = { PDS_BSKY_APP_VIEW_URL: plc.url, PDS_BSKY_APP_VIEW_DID: 'did:web:view.example.com' }
  return referencePds(plc, { PDS_HOSTNAME: HOSTNAME, PDS_SERVICE_HANDLE_DOMAINS: `.${HOSTNAME}`, ...appView, ...settings })
}

/** Gives the PDS these settings, and the port among them. */
export function reconfigure(pds, settings) {
  pds.env = settings
  pds.readyUrl = `http://127.0.0.1:${settings.PDS_PORT}/xrpc/_health`
}

/** Adopts a stopped PDS and starts both, with the same settings. The door has the PDS's old port. */
export async function putInFront(pds, source = pds.env.PDS_DATA_DIRECTORY) {
  const door = await Service.configure(pds.env)
  const lines = await door.cli(['adopt', source, '--upstream', `http://127.0.0.1:${await unusedPort()}`, '--yes'])
  reconfigure(pds, Object.assign(door.env, parseEnv(lines)))
  await Promise.all([pds.start(), door.start()])
  return door
}
