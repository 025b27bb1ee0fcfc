// Runs inside the PDS, before it starts: see preload.rs.
import { subscribe } from 'node:diagnostics_channel'
import { once } from 'node:events'
import { createRequire } from 'node:module'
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

// The PDS's calls to the PLC directory go through us. Its directory client gives a string. Its guarded fetches give a
// Request, and are left alone.
globalThis.fetch = (url, init) => (proxy && typeof url === 'string' && url.startsWith(directory) ? relay : direct)(url, init)

// Behind an entryway the PDS no longer applies its rules for names, and has no method that tells them.
const rules = {
  reserved: (load, label) => load('./handle/reserved.js').reservedSubdomains[label] === true,
  offensive: (load, handle) => load('./handle/explicit-slurs.js').hasExplicitSlur(handle),
  throwaway: (load, domain) => load('disposable-email-domains-js').isDisposableEmail(`a@${domain}`),
}

subscribe('http.server.request.start', ({ request, response }) => {
  if (!request.url.startsWith('/xrpc/_health?refuses&')) return
  for (const [rule, value] of new URLSearchParams(request.url.slice(request.url.indexOf('&')))) {
    try {
      const load = createRequire(createRequire(process.argv[1]).resolve('@atproto/pds'))
      response.setHeader(`refuses-${rule}`, `${rules[rule](load, value)}`)
    } catch {
      // An update may move a rule. That must not stop the PDS, and `doctor` misses the header.
    }
  }
})
