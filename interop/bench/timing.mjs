// Whether the time of an answer tells a known name from an unknown one. The two take turns going first.
import { Service, signUp } from '../lib/service.mjs'
import { median } from './measure.mjs'

const PAIRS = 100

const server = await Service.start()
const user = await signUp(server.url)
await user.server.createAppPassword({ name: 'a tool' })

const probes = {
  'login, wrong password': ['createSession', (identifier) => ({ identifier, password: 'not the password' })],
  'login, wrong app password': ['createSession', (identifier) => ({ identifier, password: 'aaaa-bbbb-cccc-dddd' })],
  requestPasswordReset: ['requestPasswordReset', (email) => ({ email })],
}
const table = {}
for (const [row, [method, input]] of Object.entries(probes)) {
  const [known, unknown] = [{ name: user.email, times: [] }, { name: 'nobody@example.com', times: [] }]
  for (let pair = 0; pair < PAIRS; pair++) {
    for (const { name, times } of pair % 2 ? [known, unknown] : [unknown, known]) {
      const began = performance.now()
      const response = await fetch(`${server.url}/xrpc/com.atproto.server.${method}`, { method: 'POST', body: JSON.stringify(input(name)) })
      await response.text()
      times.push(performance.now() - began)
    }
  }
  const milliseconds = ({ times }) => Number(median(times).toFixed(2))
  table[row] = { 'known, ms': milliseconds(known), 'unknown, ms': milliseconds(unknown) }
}
console.table(table)
await server.stop()
