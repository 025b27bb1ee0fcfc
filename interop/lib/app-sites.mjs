// Apps' own servers: one on loopback for native redirects, and one with TLS that stands for app.example.com.
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import http from 'node:http'
import https from 'node:https'
import { after } from 'node:test'
import { temporaryDirectory } from './processes.mjs'

export const CLIENT_ID = 'https://app.example.com/oauth-client-metadata.json'

/** Both serve `published` as JSON, except at a path that `routes` has a handler for. */
export async function startAppSites() {
  const folder = temporaryDirectory()
  const selfSigned = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem -subj /CN=app'.split(' ')
  const extensions = ['-addext', 'subjectAltName=DNS:app.example.com', '-addext', 'basicConstraints=CA:FALSE']
  execFileSync('openssl', ['req', ...selfSigned, ...extensions], { cwd: folder, stdio: 'ignore' })

  const sites = { published: {}, routes: {} }
  const serveMetadata = (response) => response.setHeader('content-type', 'application/json').end(JSON.stringify(sites.published))
  const answer = (request, response) => (sites.routes[request.url.split('?')[0]] ?? serveMetadata)(response, request)
  const certificate = { key: readFileSync(`${folder}/key.pem`), cert: readFileSync(`${folder}/cert.pem`) }
  const servers = [http.createServer(answer), https.createServer(certificate, answer)]
  for (const server of servers) await once(server.listen(0, '127.0.0.1'), 'listening')
  after(() => servers.forEach((server) => server.close().closeAllConnections()))

  const [loopbackPort, tlsPort] = servers.map((server) => server.address().port)
  return Object.assign(sites, {
    loopbackRedirect: `http://127.0.0.1:${loopbackPort}/back`,
    settings: { PDS_FETCH_HOSTS: `app.example.com=127.0.0.1:${tlsPort}`, PDS_FETCH_CA_FILE: `${folder}/cert.pem` },
    browserFlag: `--host-resolver-rules=MAP app.example.com 127.0.0.1:${tlsPort}`,
  })
}
