// nginx, Apache and Traefik with the files in deploy/proxies. Only the certificates differ, so they take port 443.
import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { parse } from 'yaml'
import { startApache } from './apache.mjs'
import { HOSTNAME } from './front-door.mjs'
import { Daemon, temporaryDirectory, unusedPort } from './processes.mjs'

export const recipe = (file) => readFileSync(`${import.meta.dirname}/../../deploy/proxies/${file}`, 'utf8')
/** Our service in the Compose recipe. */
export const container = parse(recipe('compose.yaml').replaceAll('$$', '$')).services['pds-auth']

export const certificates = temporaryDirectory()
const names = `subjectAltName=DNS:${HOSTNAME},DNS:*.${HOSTNAME}`
const request = `req -x509 -newkey rsa:2048 -nodes -keyout privkey.pem -out fullchain.pem -subj /CN=${HOSTNAME} -addext ${names}`
execFileSync('openssl', [...request.split(' '), '-addext', 'basicConstraints=CA:false'], { cwd: certificates, stdio: 'ignore' })

const site = (file) => recipe(file).replaceAll(`/etc/letsencrypt/live/${HOSTNAME}`, certificates)

export async function nginx() {
  const status = `127.0.0.1:${await unusedPort()}`
  const daemon = new Daemon(['/usr/sbin/nginx', '-p', '.', '-c', 'nginx.conf', '-e', 'stderr'], {}, `http://${status}/`)
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${kind};`)
  const http = [...folders, 'access_log off;', `server { listen ${status}; return 200; }`, site('nginx.conf')]
  writeFileSync(`${daemon.cwd}/nginx.conf`, `daemon off; master_process off; pid pid; events {} http { ${http.join('\n')} }`)
  return daemon.start()
}

export async function apache() {
  return startApache(await unusedPort(), `Listen 443\n${site('apache.conf')}`, ['socache_shmcb', 'ssl', 'proxy', 'proxy_http'])
}

/** Takes the router and the port from the labels of a container at `address`, as Traefik's Docker provider does. */
export async function traefik(address) {
  const { labels } = container
  const status = `127.0.0.1:${await unusedPort()}`
  const flags = ['--entrypoints.websecure.address=:443', `--entrypoints.traefik.address=${status}`, '--api.insecure', '--providers.file.filename=routes.yaml']
  const daemon = new Daemon(['traefik', '--global.checknewversion=false', ...flags], { PATH: process.env.PATH }, `http://${status}/api/http/routers/pds@file`)
  const url = `http://${address}:${labels['traefik.http.services.pds.loadbalancer.server.port']}`
  const routes = {
    http: { routers: { pds: { rule: labels['traefik.http.routers.pds.rule'], service: 'pds', tls: {} } }, services: { pds: { loadBalancer: { servers: [{ url }] } } } },
    tls: { certificates: [{ certFile: `${certificates}/fullchain.pem`, keyFile: `${certificates}/privkey.pem` }] },
  }
  writeFileSync(`${daemon.cwd}/routes.yaml`, JSON.stringify(routes))
  return daemon.start()
}
