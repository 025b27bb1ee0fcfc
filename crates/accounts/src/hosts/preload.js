// Runs inside the PDS, before it starts: see preload.rs. It sends the PDS's calls to the PLC directory
// through us.
import { once } from 'node:events'
import { buffer } from 'node:stream/consumers'

const { env } = process
const directory = (env.PDS_DID_PLC_URL ?? 'https://plc.directory').replace(/\/*$/, '/')
const proxy = env.npm_config_https_proxy ?? env.npm_config_http_proxy
const direct = globalThis.fetch

async function relay(path, { method, headers, body, signal } = {}) {
  const { origin, protocol, username, password } = new URL(proxy)
  const { request } = await import(`node:${protocol.slice(0, -1)}`)
  headers = { ...Object.fromEntries(new Headers(headers)), 'proxy-authorization': `Basic ${btoa(`${username}:${password}`)}` }
  const [answer] = await once(request(origin, { path, method, headers, signal }).end(body), 'response')
  return new Response(await buffer(answer), { status: answer.statusCode, headers: answer.headers })
}

// Its directory client gives a string. Its guarded fetches give a Request, and are left alone.
globalThis.fetch = (url, init) => (proxy && typeof url === 'string' && url.startsWith(directory) ? relay : direct)(url, init)
