// Child processes on loopback that end when this one does.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'

const atExit = []
process.on('exit', () => {
  while (atExit.length) atExit.pop()()
})

export function temporaryDirectory(parent = tmpdir()) {
  const path = mkdtempSync(join(parent, 'pds-auth-'))
  atExit.push(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }))
  return path
}

export async function unusedPort() {
  const probe = createServer()
  await once(probe.listen(0, '127.0.0.1'), 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  return port
}

export async function eventually(what, look, pause = 20) {
  const deadline = Date.now() + 60_000
  while (Date.now() < deadline) {
    const found = await look()
    if (found) return found
    await sleep(pause)
  }
  assert.fail(`gave up waiting for ${what}`)
}

/** A server that can be stopped and started again. It is up once `readyUrl` answers. */
export class Daemon {
  log = ''

  constructor(argv, env, readyUrl) {
    Object.assign(this, { argv, env, readyUrl, cwd: temporaryDirectory() })
    atExit.push(() => this.child?.kill('SIGKILL'))
  }

  async start() {
    const [program, ...args] = this.argv
    const child = (this.child = spawn(program, args, { cwd: this.cwd, env: this.env }))
    child.unref()
    for (const output of [child.stdout, child.stderr]) output.unref().on('data', (text) => (this.log += text))
    const answers = () => {
      assert.equal(child.exitCode, null, `${program} ended: ${this.log}`)
      return fetch(this.readyUrl).then((response) => response.ok, () => false)
    }
    await eventually(this.readyUrl, answers, 2)
    return this
  }

  async stop(signal = 'SIGTERM') {
    this.child.ref()
    this.child.kill(signal)
    await once(this.child, 'exit')
  }
}
