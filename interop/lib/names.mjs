// Leads this process's requests for a public name to a server on loopback, in place of DNS.
import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'
import { Readable } from 'node:stream'

const routes = new Map()
const plainFetch = globalThis.fetch

/** The name and all below it. Without `tls`, requests arrive as a TLS proxy would pass them on. */
export function route(name, port, { tls = false } = {}) {
  routes.set(name, { port, client: tls ? https : http })
}

globalThis.fetch = async (input, init) => {
  const { hostname, pathname, search } = new URL(input.url ?? input)
  const name = [...routes.keys()].find((name) => `.${hostname}`.endsWith(`.${name}`))
  if (!name) return plainFetch(input, init)

  const request = new Request(input, init)
  const { port, client } = routes.get(name)
  const headers = { ...Object.fromEntries(request.headers), host: hostname }
  const target = { host: '127.0.0.1', port, servername: hostname, rejectUnauthorized: false, agent: false }
  const outgoing = client.request({ ...target, method: request.method, path: pathname + search, headers })
  const [answer] = await once(outgoing.end(Buffer.from(await request.arrayBuffer())), 'response')
  const body = [204, 304].includes(answer.statusCode) ? null : Readable.toWeb(answer)
  const response = new Response(body, { status: answer.statusCode, headers: answer.headers })
  return Object.defineProperty(response, 'url', { value: request.url })
}
