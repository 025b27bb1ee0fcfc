// The reference PDS and the PLC directory, as child processes.
import { DatabaseSync } from 'node:sqlite'
import { Daemon, temporaryDirectory, unusedPort } from './processes.mjs'

export const ROTATION_KEY = '7a'.repeat(32)
export const PDS_ADMIN_PASSWORD = 'reference admin password'

async function peer(kind, healthPath, settings) {
  const port = await unusedPort()
  const argv = [process.execPath, `${import.meta.dirname}/peer.mjs`, kind]
  const daemon = new Daemon(argv, { PDS_PORT: port, ...settings }, `http://127.0.0.1:${port}${healthPath}`)
  return Object.assign(daemon, { port, url: `http://localhost:${port}` })
}

export async function startPlc() {
  return (await peer('plc', '/_health')).start()
}

/** Configured, and not yet started. */
export async function referencePds(plc, settings = {}) {
  const directory = temporaryDirectory()
  return peer('pds', '/xrpc/_health', {
    OTHER_PDS: process.env.OTHER_PDS ?? '',
    PDS_DEV_MODE: 'true',
    PDS_HOSTNAME: 'localhost',
    PDS_SERVICE_HANDLE_DOMAINS: '.test',
    PDS_INVITE_REQUIRED: 'false',
    PDS_DID_PLC_URL: plc.url,
    PDS_DATA_DIRECTORY: directory,
    PDS_BLOBSTORE_DISK_LOCATION: `${directory}/blobs`,
    PDS_JWT_SECRET: 'the reference server signs with this',
    PDS_ADMIN_PASSWORD,
    PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: ROTATION_KEY,
    ...settings,
  })
}

/** The code that a reference PDS without a mail server would have sent last. */
export function mailedCode(pds, did) {
  const db = new DatabaseSync(`${pds.env.PDS_DATA_DIRECTORY}/account.sqlite`, { readOnly: true })
  const { token } = db.prepare('SELECT token FROM email_token WHERE did = ? ORDER BY requestedAt DESC').get(did)
  db.close()
  return token
}
