// deploy/Caddyfile in front of the real server. Only the ports and the certificate authority differ.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { Daemon, temporaryDirectory, unusedPort } from '../lib/processes.mjs'
import { PASSWORD, Service } from '../lib/service.mjs'

test('Caddy gets certificates for the service and for real handles only', async () => {
  const service = await Service.start({ PDS_HOSTNAME: 'pds.example.com' })
  const { did } = JSON.parse(await service.cli(['account', 'create', 'real', 'real@example.com', '--json'], PASSWORD))
  const [home, http, https, admin] = [temporaryDirectory(), await unusedPort(), await unusedPort(), await unusedPort()]
  const confined = `{\nlocal_certs\nskip_install_trust\ndefault_bind 127.0.0.1\nauto_https disable_redirects\nhttp_port ${http}\nhttps_port ${https}\nadmin 127.0.0.1:${admin}\n`
  writeFileSync(`${home}/Caddyfile`, readFileSync(`${import.meta.dirname}/../../deploy/Caddyfile`, 'utf8').replace(/^\{\n/m, confined))
  const env = { HOME: home, PATH: process.env.PATH, PDS_HOSTNAME: 'pds.example.com', UPSTREAM: `127.0.0.1:${service.env.PDS_PORT}` }
  const caddy = new Daemon(['caddy', 'run', '--config', `${home}/Caddyfile`], env, `${service.url}/xrpc/_health`)
  await caddy.start()

  const get = async (host, path, ...options) => {
    const target = ['--resolve', `${host}:${https}:127.0.0.1`, `https://${host}:${https}${path}`]
    return (await promisify(execFile)('curl', ['-fsSk', '--noproxy', '*', ...options, ...target])).stdout
  }
  assert.match(await get('pds.example.com', '/xrpc/_health', '--retry', '20', '--retry-delay', '1', '--retry-connrefused'), /version/)
  assert.equal(await get('real.pds.example.com', '/.well-known/atproto-did'), did)
  await assert.rejects(get('unknown.pds.example.com', '/xrpc/_health'), { code: 35 })
  await caddy.stop()
})
