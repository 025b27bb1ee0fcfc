// Caddy from the PATH, on loopback, with certificates from its own authority.
import { writeFileSync } from 'node:fs'
import { Daemon, temporaryDirectory, unusedPort } from './processes.mjs'

/** Configured, and not yet started. Only the ports and the authority differ from `caddyfile`. */
export async function confinedCaddy(caddyfile, settings = {}) {
  const [home, http, port, admin] = [temporaryDirectory(), await unusedPort(), await unusedPort(), await unusedPort()]
  const options = [
    'local_certs',
    'skip_install_trust',
    'default_bind 127.0.0.1',
    'auto_https disable_redirects',
    `http_port ${http}`,
    `https_port ${port}`,
    `admin 127.0.0.1:${admin} {\norigins 127.0.0.1:${admin} ""\n}`,
  ]
  writeFileSync(`${home}/Caddyfile`, caddyfile.replace(/^\{\n/m, `{\n${options.join('\n')}\n`))
  const env = { HOME: home, PATH: process.env.PATH, ...settings }
  const caddy = new Daemon(['caddy', 'run', '--config', `${home}/Caddyfile`], env, `http://127.0.0.1:${admin}/config/`)
  return Object.assign(caddy, { port, rootCertificate: `${home}/.local/share/caddy/pki/authorities/local/root.crt` })
}
