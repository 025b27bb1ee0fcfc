// What signed-in users feel while 500 connections log in as fast as they can.
import { setTimeout as sleep } from 'node:timers/promises'
import { PASSWORD, Service, signUp } from '../lib/service.mjs'
import { load, mebibytes } from './measure.mjs'

const server = await Service.start()
const { handle, agent } = await signUp(server.url)
const body = JSON.stringify({ identifier: handle, password: PASSWORD })
const flood = load(server, { method: 'server.createSession', mode: 'post', lines: [body], connections: 500, seconds: 12, mayBeRefused: true })
await sleep(1000)
const { rate, p99 } = await load(server, { method: 'server.getSession', mode: 'get', lines: [agent.session.accessJwt], connections: 16, seconds: 10 })
const logins = await flood
console.table({
  'getSession /s': Math.round(rate),
  'getSession p99, ms': Number(p99.toFixed(1)),
  'logins turned away with 503': logins.refused,
  'peak memory, MiB': Math.round(mebibytes(server, 'VmHWM')),
})
await server.stop('SIGKILL')
