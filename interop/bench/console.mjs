// How long the console's pages and a bulk takedown take on a large server. With SCREENSHOTS, it also saves each page.
import { screenshot, signIn, startChromium, submit, totp } from '../lib/browser.mjs'
import { PASSWORD, callOurs, signUp } from '../lib/service.mjs'
import { median } from './measure.mjs'
import { engines, populated } from './populate.mjs'

const SIZE = Number(process.env.ACCOUNTS ?? 100_000)
const PAGES = {
  overview: '/admin',
  accounts: '/admin/accounts',
  search: '/admin/accounts?find=777',
  'no match': '/admin/accounts?find=maria',
  'last page by address': `/admin/accounts?sort=email&skip=${SIZE - 50}`,
  'bulk question': '/admin/bulk?action=take-down&unconfirmed=on',
  invites: '/admin/invites',
  'large group': '/admin/groups?name=everyone',
  'audit log': '/admin/audit',
}

async function milliseconds(work) {
  const start = performance.now()
  await work()
  return Math.round(performance.now() - start)
}

const browser = await startChromium()
const rows = {}
for (const [name, engine] of Object.entries(engines)) {
  const server = await populated(engine, SIZE)
  await server.stop()
  // One joins every ten minutes, and the last thousand came in the past hour.
  await engine.run(server, `UPDATE accounts SET created_at = created_at - (${SIZE} - id) * CASE WHEN id > ${SIZE - 1000} THEN 3000 ELSE 600000 END`)
  await engine.run(server, `UPDATE accounts SET email = 'u' || id || '@spam.example' WHERE id > ${SIZE - 1000}`)
  if (name === 'PostgreSQL') await engine.run(server, `SELECT setval(pg_get_serial_sequence('accounts', 'id'), ${SIZE})`)
  await engine.run(server, "INSERT INTO group_members (group_name, account_id) SELECT 'everyone', id FROM accounts")
  await server.start()
  const operator = await signUp(server.url)
  const { secret } = await callOurs(operator.agent, 'totp.begin', { password: PASSWORD })
  await callOurs(operator.agent, 'totp.confirm', { code: totp(secret) })
  await server.cli(['operator', 'add', operator.handle])
  const page = await browser.newPage({ baseURL: server.url })
  await page.goto('/admin')
  await signIn(page, operator.handle)
  await submit(page, 'Continue', { Code: totp(secret, 1) })

  await server.cli(['invite', 'create', '--count', '200'])
  await server.cli(['group', 'create', 'everyone'])
  const takeDown = () => server.cli(['account', 'takedown', '--email-domain', 'spam.example', '--yes'])
  rows['takedown of 1,000'] = { ...rows['takedown of 1,000'], [name]: await milliseconds(takeDown) }
  for (const [label, path] of Object.entries(PAGES)) {
    const times = []
    for (let round = 0; round < 5; round++) times.push(await milliseconds(() => page.request.get(path, { failOnStatusCode: true })))
    rows[label] = { ...rows[label], [name]: median(times) }
    await page.goto(path)
    await screenshot(page, `large-${label.replaceAll(' ', '-')}`)
  }
  await server.stop()
}
await browser.close()
console.log(`Milliseconds, at ${SIZE} accounts`)
console.table(rows)
