// A server as the official installer leaves it: a PDS behind Caddy, with its settings in pds.env.
// A stand-in for `systemctl` starts and stops the real programs.
import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import { after } from 'node:test'
import { parseEnv, promisify } from 'node:util'
import { confinedCaddy } from './caddy.mjs'
import { HOSTNAME, PUBLIC_URL, namedPds, reconfigure } from './front-door.mjs'
import { route } from './names.mjs'
import { eventually, temporaryDirectory } from './processes.mjs'
import { Service } from './service.mjs'

const installersCaddyfile = (port) => `{
on_demand_tls {
ask http://localhost:${port}/tls-check
}
}
*.${HOSTNAME}, ${HOSTNAME} {
tls {
on_demand
}
reverse_proxy http://localhost:${port}
}
`

const isRunning = ({ child }) => child?.exitCode === null && child.signalCode === null

export const APP_SITE = 'notes.example.app'

/** Its Caddy also gives `APP_SITE` to whatever listens on `appPort`. */
export async function installedServer(plc, appPort) {
  const pds = await namedPds(plc, { PDS_INVITE_REQUIRED: 'true', PDS_BLOB_UPLOAD_LIMIT: 1_000_000 })
  const caddy = await confinedCaddy(`${installersCaddyfile(pds.port)}${APP_SITE} {\nreverse_proxy 127.0.0.1:${appPort}\n}\n`)
  const door = await Service.configure({ PDS_PORT: pds.port })
  const [directory, tools] = [pds.env.PDS_DATA_DIRECTORY, temporaryDirectory()]
  const settingsFile = `${directory}/pds.env`
  const inPlaceOfDns = {
    PDS_FETCH_HOSTS: [HOSTNAME, APP_SITE].map((name) => `${name}=127.0.0.1:${caddy.port}`).join(),
    PDS_FETCH_CA_FILE: caddy.rootCertificate,
    APP_SITE,
    APP_SITE_PORT: caddy.port,
  }
  const lines = Object.entries({ ...pds.env, ...inPlaceOfDns }).map((setting) => setting.join('='))
  writeFileSync(settingsFile, lines.join('\n') + '\n', { mode: 0o600 })
  route(HOSTNAME, caddy.port, { tls: true })

  const units = {
    pds() {
      reconfigure(pds, parseEnv(readFileSync(settingsFile, 'utf8')))
      return [pds, caddy]
    },
    'pds-auth'() {
      door.argv = readFileSync(`${tools}/pds-auth.service`, 'utf8').match(/^ExecStart=(.*)/m)[1].split(' ')
      door.env = {}
      return [door]
    },
  }
  let isEnabled = false
  /** Whether our unit's own lines make this verb reach it from the PDS's. */
  function reachesDoor(verb) {
    const unit = isEnabled ? readFileSync(`${tools}/pds-auth.service`, 'utf8') : ''
    return (verb === 'start' ? /^WantedBy=.*\bpds\.service/m : /^PartOf=pds\.service/m).test(unit)
  }
  async function systemctl(verb, ...names) {
    if (['enable', 'disable'].includes(verb)) isEnabled = verb === 'enable'
    if (names.includes('pds') && reachesDoor(verb)) names.unshift('pds-auth')
    for (const daemon of names.flatMap((name) => units[name]())) {
      if (['stop', 'restart'].includes(verb) && isRunning(daemon)) await daemon.stop()
      if (['start', 'restart'].includes(verb) && !isRunning(daemon)) await daemon.start()
    }
  }
  const systemd = http.createServer((request, response) => {
    const fail = (error) => response.writeHead(500).end(String(error))
    systemctl(...request.headers.arguments.split(' ')).then(() => response.end(), fail)
  })
  await once(systemd.listen(0, '127.0.0.1'), 'listening')
  after(() => systemd.close())
  const script = `#!/bin/sh\nexec curl -sS --fail-with-body -H "arguments: $*" http://127.0.0.1:${systemd.address().port}\n`
  writeFileSync(`${tools}/systemctl`, script, { mode: 0o755 })
  symlinkSync(process.env.PDS_AUTH, `${tools}/pds-auth`)

  const isServing = () => eventually(PUBLIC_URL, () => fetch(`${PUBLIC_URL}/xrpc/_health`).then(({ ok }) => ok, () => false))
  /** Runs a script of deploy/front-door, and returns what it printed. */
  async function run(name, ...args) {
    const env = { PATH: `${tools}:${process.env.PATH}`, UNIT_DIRECTORY: tools }
    const file = `${import.meta.dirname}/../../deploy/front-door/${name}`
    return (await promisify(execFile)(file, [directory, ...args], { env }).finally(isServing)).stdout
  }
  await systemctl('start', 'pds')
  await isServing()
  return { pds, caddy, door, directory, settingsFile, run, systemctl }
}
