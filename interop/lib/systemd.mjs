// A stand-in for `systemctl`, which starts and stops the real programs by the units in a folder.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import http from 'node:http'
import { after } from 'node:test'
import { promisify } from 'node:util'
import { eventually } from './processes.mjs'

const isRunning = ({ child }) => child?.exitCode === null && child.signalCode === null
const isAlive = (pid) => existsSync(`/proc/${pid}/exe`)

/** `pdsDaemons` gives those of the unit `pds`, configured as they would start now. */
export async function standInForSystemd(folder, door, pdsDaemons) {
  const unit = (name) => readFileSync(`${folder}/${name}.service`, 'utf8')
  const command = (name, key) => unit(name).match(new RegExp(`^${key}=(.*)`, 'm'))[1].split(' ')
  const [enabled, failing] = [new Set(), new Set()]
  /** The door's main process, once a reload has replaced the one that was started. */
  let successor
  const mainPid = () => (successor && isAlive(successor) ? successor : isRunning(door) ? door.child.pid : 0)
  after(() => successor && isAlive(successor) && process.kill(successor, 'SIGKILL'))

  async function stopAndStart(daemons, verb) {
    for (const daemon of daemons) {
      if (verb !== 'start' && isRunning(daemon)) await daemon.stop()
      if (verb !== 'stop' && !isRunning(daemon)) await daemon.start()
    }
  }
  async function reload() {
    const [program, ...args] = command('pds-auth', 'ExecReload').map((word) => word.replace('$MAINPID', mainPid()))
    const child = spawn(program, args, { cwd: door.cwd, env: {} })
    child.stderr.unref().on('data', (text) => (door.log += text))
    const [said, [status]] = await Promise.all([child.stdout.toArray(), once(child, 'exit')])
    if (status !== 0) throw new Error(door.log)
    successor = Number(String(said).match(/\d+/)[0])
  }
  const units = {
    pds: (verb) => stopAndStart(pdsDaemons(), verb),
    async 'pds-auth'(verb) {
      if (verb === 'reload') return reload()
      if (verb === 'start' && mainPid()) return
      if (successor && isAlive(successor)) {
        process.kill(successor)
        await eventually('the door to stop', () => !isAlive(successor))
      }
      if (verb !== 'stop') Object.assign(door, { argv: command('pds-auth', 'ExecStart'), env: {} })
      await stopAndStart([door], verb)
    },
    async 'pds-auth-backup'() {
      const [program, ...args] = command('pds-auth-backup', 'ExecStart')
      await promisify(execFile)(program, args, { env: {} })
    },
  }
  /** Whether our unit's own lines make this verb reach it from the PDS's. */
  const reachesDoor = (verb) => enabled.has('pds-auth') && (verb === 'start' ? /^WantedBy=.*\bpds\.service/m : /^PartOf=pds\.service/m).test(unit('pds-auth'))

  async function systemctl(...words) {
    const [verb, ...names] = words.filter((word) => !word.startsWith('--'))
    if (failing.delete(words.join(' '))) throw new Error('as the test has asked')
    if (verb === 'show') return String(mainPid())
    if (verb === 'enable') return void enabled.add(names[0])
    if (verb === 'disable') return void enabled.delete(names[0])
    if (names.includes('pds') && reachesDoor(verb)) names.unshift('pds-auth')
    for (const name of names) await units[name](verb)
  }
  const server = http.createServer((request, response) => {
    const fail = (error) => response.writeHead(500).end(String(error))
    systemctl(...request.headers.arguments.split(' ')).then((said) => response.end(said), fail)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  after(() => server.close())
  return { url: `http://127.0.0.1:${server.address().port}`, systemctl, enabled, mainPid, failOnce: (words) => failing.add(words) }
}
