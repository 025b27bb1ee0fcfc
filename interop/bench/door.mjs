// A PDS's cheapest signed-in read: through the front door, straight to the PDS behind it, and on a PDS with nothing in front.
import { execFileSync } from 'node:child_process'
import { createECDH, createPrivateKey } from 'node:crypto'
import { startPlc } from '../lib/reference.mjs'
import { signJwt } from './dpop-client.mjs'
import { Results, load, processorTicks } from './measure.mjs'
import { frontDoor, newSession, reference, stopAll } from './set-ups.mjs'

// Many and short, since the difference to be found is smaller than a machine drifts in a few seconds.
const ROUNDS = 21
const SECONDS = 2

const curve = createECDH('secp256k1')
curve.setPrivateKey('5a'.repeat(32), 'hex')
const part = (bytes) => bytes.toString('base64url')
const point = curve.getPublicKey()
const jwk = { kty: 'EC', crv: 'secp256k1', d: part(curve.getPrivateKey()), x: part(point.subarray(1, 33)), y: part(point.subarray(33)) }

const plc = await startPlc()
const door = await frontDoor(plc, { PDS_JWT_SIGNING_KEY_K256_PRIVATE_KEY_HEX: curve.getPrivateKey('hex') })
const plain = await reference(plc)
const now = Math.floor(Date.now() / 1000)
const claims = { scope: 'com.atproto.access', aud: door.pds.env.PDS_ENTRYWAY_DID, sub: door.user.did, iat: now, exp: now + 3600 }
const ways = {
  'through the door': [door, (await newSession(door)).accessJwt],
  'straight to its PDS': [door.pds, signJwt(createPrivateKey({ key: jwk, format: 'jwk' }), { typ: 'at+jwt', alg: 'ES256K' }, claims)],
  'a PDS on its own': [plain, (await newSession(plain)).accessJwt],
}

const read = ([server, token], seconds) => load(server, { method: 'repo.listMissingBlobs', mode: 'get', connections: 32, seconds, lines: [token] })

async function compare(title, ways) {
  const results = new Results()
  // The rounds up to 0 warm the PDSes up.
  for (let round = -2; round <= ROUNDS; round++) {
    const rates = {}
    // To and fro, so that neither way always finds the PDS as the other has left it.
    for (const [name, way] of round % 2 === 0 ? ways : ways.toReversed()) rates[name] = (await read(way, SECONDS)).rate
    for (const [way] of round > 0 ? ways : []) {
      results.add(way, 'a second', rates[way])
      results.add(way, '% of straight', (100 * rates[way]) / rates['straight to its PDS'])
    }
  }
  console.log(title)
  results.print()
}

/** Steadier than a ratio of rates, as both are measured in the same seconds. */
async function compareProcessorTime() {
  const [doorBefore, pdsBefore] = [door, door.pds].map(processorTicks)
  await read(ways['through the door'], 10 * SECONDS)
  const share = (processorTicks(door) - doorBefore) / (processorTicks(door.pds) - pdsBefore)
  console.log(`The door uses ${(100 * share).toFixed(1)}% as much processor time as its PDS`)
}

const pin = ({ pid }, core) => execFileSync('taskset', ['--all-tasks', '--pid', '--cpu-list', `${core}`, `${pid}`])

await compare('All share the cores', Object.entries(ways))
await compareProcessorTime()
pin(door.pds.child, 0)
pin(door.child, 1)
pin(process, 1) // wrk inherits it.
await compare('The PDS has a core to itself', Object.entries(ways).filter(([, [server]]) => server !== plain))
await stopAll([door, plain])
