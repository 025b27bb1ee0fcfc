// An OAuth client with one DPoP key for all its grants, so that proofs can be made ahead of the load.
import { createHash, generateKeyPairSync, randomUUID, sign } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'

const site = createServer((_, response) => response.end()).unref()
await once(site.listen(0, '127.0.0.1'), 'listening')
const REDIRECT_URI = `http://127.0.0.1:${site.address().port}/back`
const SCOPE = 'atproto transition:generic'
export const CLIENT_ID = `http://localhost?${new URLSearchParams({ redirect_uri: REDIRECT_URI, scope: SCOPE })}`

const s256 = (text) => createHash('sha256').update(text).digest('base64url')
const encode = (part) => Buffer.from(JSON.stringify(part)).toString('base64url')

export function signJwt(key, header, claims) {
  const signed = `${encode(header)}.${encode(claims)}`
  return `${signed}.${sign('sha256', Buffer.from(signed), { key, dsaEncoding: 'ieee-p1363' }).toString('base64url')}`
}

export class DpopClient {
  #keys = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  #header = { typ: 'dpop+jwt', alg: 'ES256', jwk: this.#keys.publicKey.export({ format: 'jwk' }) }
  #nonce

  constructor(server) {
    this.server = server
  }

  proof(verb, path, accessToken) {
    const about = { htm: verb, htu: this.server.publicUrl + path, ath: accessToken && s256(accessToken) }
    return signJwt(this.#keys.privateKey, this.#header, { ...about, jti: randomUUID(), iat: Math.floor(Date.now() / 1000), nonce: this.#nonce })
  }

  /** `approve` takes the path of the authorization page, and returns where the user is then sent. */
  async grant(approve) {
    const verifier = randomUUID() + randomUUID()
    const challenge = { code_challenge: s256(verifier), code_challenge_method: 'S256' }
    const common = { redirect_uri: REDIRECT_URI }
    const { request_uri } = await this.#post('par', { ...common, ...challenge, response_type: 'code', scope: SCOPE, login_hint: this.server.user.handle })
    const back = await approve(`/oauth/authorize?${new URLSearchParams({ client_id: CLIENT_ID, request_uri })}`)
    const code = new URL(back).searchParams.get('code')
    return this.#post('token', { ...common, grant_type: 'authorization_code', code, code_verifier: verifier })
  }

  /** Draws the nonce that this method wants, and fails if it does not answer. */
  async tryCall(path, accessToken, isRetry = false) {
    const headers = { authorization: `DPoP ${accessToken}`, dpop: this.proof('GET', path, accessToken) }
    const response = await fetch(this.server.url + path, { headers })
    this.#nonce = response.headers.get('dpop-nonce') ?? this.#nonce
    if (response.ok) return
    if (isRetry) throw new Error(`${path}: ${await response.text()}`)
    await this.tryCall(path, accessToken, true)
  }

  async #post(endpoint, fields, isRetry = false) {
    const path = `/oauth/${endpoint}`
    const body = new URLSearchParams({ client_id: CLIENT_ID, ...fields })
    const response = await fetch(this.server.url + path, { method: 'POST', headers: { dpop: this.proof('POST', path) }, body })
    this.#nonce = response.headers.get('dpop-nonce') ?? this.#nonce
    const answer = await response.json()
    if (answer.error === 'use_dpop_nonce' && !isRetry) return this.#post(endpoint, fields, true)
    if (!response.ok) throw new Error(`${endpoint}: ${JSON.stringify(answer)}`)
    return answer
  }
}
