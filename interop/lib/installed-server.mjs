// A server as the official installer leaves it: a PDS behind Caddy, with its settings in pds.env.
import { execFile } from 'node:child_process'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { parseEnv, promisify } from 'node:util'
import { confinedCaddy } from './caddy.mjs'
import { HOSTNAME, PUBLIC_URL, namedPds, reconfigure } from './front-door.mjs'
import { route } from './names.mjs'
import { eventually, temporaryDirectory } from './processes.mjs'
import { Service } from './service.mjs'
import { standInForSystemd } from './systemd.mjs'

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

  const systemd = await standInForSystemd(`${tools}/etc/systemd/system`, door, () => {
    reconfigure(pds, parseEnv(readFileSync(settingsFile, 'utf8')))
    return [pds, caddy]
  })
  const scripts = {
    systemctl: `exec curl -sS --fail-with-body -H "arguments: $*" ${systemd.url}`,
    iptables: `echo "$*" >>${tools}/firewall.log`,
    ip6tables: `echo "$*" >>${tools}/firewall.log`,
  }
  for (const [name, line] of Object.entries(scripts)) writeFileSync(`${tools}/${name}`, `#!/bin/sh\n${line}\n`, { mode: 0o755 })
  symlinkSync(process.env.PDS_AUTH, `${tools}/pds-auth`)

  const isServing = () => eventually(PUBLIC_URL, () => fetch(`${PUBLIC_URL}/xrpc/_health`).then(({ ok }) => ok, () => false))
  /** Runs a program whose every change to the system stays under `root`, and returns what it printed. */
  async function executeStopped(program, ...args) {
    const env = { PATH: `${tools}:${process.env.PATH}`, DESTDIR: tools }
    return (await promisify(execFile)(program, args, { env })).stdout
  }
  /** And then waits for the server to answer. */
  const execute = (...words) => executeStopped(...words).finally(isServing)
  const run = (script, ...args) => execute(`${import.meta.dirname}/../../deploy/front-door/${script}`, directory, ...args)
  await systemd.systemctl('start', 'pds')
  await isServing()
  return { pds, caddy, door, directory, settingsFile, root: tools, execute, executeStopped, run, ...systemd }
}
