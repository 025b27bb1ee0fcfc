// pds-auth as an operator would run it, with mail going to its log.
import { execFile } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { promisify } from 'node:util'
import { AtpAgent } from '@atproto/api'
import { Daemon, eventually, unusedPort } from './processes.mjs'

export const PASSWORD = 'correct horse battery staple'
export const ADMIN_PASSWORD = 'interop admin password'

export const basic = (password) => `Basic ${btoa(`admin:${password}`)}`

export function adminAgent(url, password = ADMIN_PASSWORD) {
  const agent = new AtpAgent({ service: url })
  agent.setHeader('authorization', basic(password))
  return agent
}

/** Signs up at any server with the official client. */
export async function signUp(url, fields = {}) {
  const name = `u${randomBytes(5).toString('hex')}`
  const account = { handle: `${name}.test`, email: `${name}@example.com`, password: PASSWORD, ...fields }
  const agent = new AtpAgent({ service: url })
  await agent.createAccount(account)
  return { ...account, did: agent.did, agent, server: agent.com.atproto.server }
}

export async function logIn(url, identifier, password = PASSWORD, more = {}) {
  const agent = new AtpAgent({ service: url })
  await agent.login({ identifier, password, ...more })
  return agent
}

export class Service extends Daemon {
  #read = new Set()

  static async configure(settings = {}) {
    const port = settings.PDS_PORT ?? (await unusedPort())
    const env = { PDS_PORT: port, PDS_ADMIN_PASSWORD: ADMIN_PASSWORD, PDS_RATE_LIMITS_ENABLED: 'false', ...settings }
    const service = new Service([process.env.PDS_AUTH, 'serve'], env, `http://127.0.0.1:${port}/xrpc/com.atproto.server.describeServer`)
    service.url = `http://localhost:${port}`
    return service
  }

  static async start(settings) {
    return (await Service.configure(settings)).start()
  }

  async cli(args, stdin = '') {
    const running = promisify(execFile)(process.env.PDS_AUTH, args, { cwd: this.cwd, env: this.env })
    running.child.stdin.on('error', () => {}).end(stdin)
    return (await running).stdout
  }

  /** The oldest unread mail with a code to `address`. */
  mail(address) {
    return eventually(`mail to ${address}`, () => {
      for (const { index, 1: to, 2: text } of this.log.matchAll(/mail to (\S+): .*\n-{72}\n([^]*?)\n-{72}/g)) {
        const code = text.match(/[A-Z2-7]{5}-[A-Z2-7]{5}/)?.[0]
        if (to !== address || !code || this.#read.has(index)) continue
        this.#read.add(index)
        return { code, link: text.match(/http\S+/)?.[0] }
      }
    })
  }

  async confirmEmail({ server, email }) {
    await server.requestEmailConfirmation()
    await server.confirmEmail({ email, token: (await this.mail(email)).code })
  }
}

/** Calls a `local.pdsauth` procedure at the server that the agent logged in to. */
export async function callOurs(agent, method, input) {
  const headers = { authorization: `Bearer ${agent.session.accessJwt}` }
  const response = await fetch(new URL(`/xrpc/local.pdsauth.${method}`, agent.serviceUrl), { method: 'POST', headers, body: JSON.stringify(input) })
  if (!response.ok) throw new Error(await response.text())
  return response.json()
}
