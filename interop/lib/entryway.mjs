import { parseEnv } from 'node:util'
import { PDS_ADMIN_PASSWORD, ROTATION_KEY } from './reference.mjs'
import { Service } from './service.mjs'

export const startEntryway = (plc, settings) =>
  Service.start({ PDS_DID_PLC_URL: plc.url, PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: ROTATION_KEY, ...settings })

/** Adds a stopped PDS as a host, and gives it the lines that this prints. */
export async function putBehind(service, pds) {
  const did = `did:web:localhost%3A${pds.port}`
  const lines = await service.cli(['host', 'add', pds.url, '--did', did], PDS_ADMIN_PASSWORD)
  Object.assign(pds.env, parseEnv(lines), { PDS_SERVICE_DID: did })
  return pds
}
