// A wave of bots at the open front door of a stock PDS, and its operator in Chromium.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import http from 'node:http'
import { after, test } from 'node:test'
import { AtpAgent } from '@atproto/api'
import { checkAccessibility, launchBrowser, signIn, submit, totp } from '../lib/browser.mjs'
import { HOSTNAME, namedPds, putInFront } from '../lib/front-door.mjs'
import { eventually } from '../lib/processes.mjs'
import { startPlc } from '../lib/reference.mjs'
import { PASSWORD, callOurs, logIn, signUp } from '../lib/service.mjs'

const [ADDRESSES, BUDGET, AT_ONCE] = [1000, 90, 8]

/** It knows the host, and has throttled nobody yet. */
const relay = http.createServer((request, response) => {
  response.setHeader('content-type', 'application/json').end(JSON.stringify(request.url.includes('getHostStatus') ? { status: 'active' } : { active: true }))
})
await once(relay.listen(0, '127.0.0.1'), 'listening')
after(() => relay.close().closeAllConnections())

const plc = await startPlc()
const pds = await (await namedPds(plc, { PDS_INVITE_REQUIRED: 'false', PDS_CRAWLERS: `http://127.0.0.1:${relay.address().port}` })).start()
const operator = await signUp(pds.url, { handle: `keeper.${HOSTNAME}` })
await pds.stop()
Object.assign(pds.env, { PDS_SIGN_UP_BUDGET: String(BUDGET), PDS_RATE_LIMITS_ENABLED: 'true' })
const door = await putInFront(pds)
const { secret } = await callOurs(await logIn(door.url, operator.handle), 'totp.begin', { password: PASSWORD })
await callOurs(await logIn(door.url, operator.handle), 'totp.confirm', { code: totp(secret) })
await door.cli(['operator', 'add', operator.handle])

const context = await (await launchBrowser()).newContext({ baseURL: door.url })
const { repo, server, sync } = new AtpAgent({ service: door.url }).com.atproto
const isServed = async (did) => (await new AtpAgent({ service: `http://127.0.0.1:${pds.env.PDS_PORT}` }).com.atproto.sync.getRepoStatus({ did })).data.active
const hostIsTold = () => eventually('the PDS to be told', async () => JSON.parse(await door.cli(['host', 'list', '--json']))[0].backlog === 0)
const bots = []
let guest

async function signUpFrom(n) {
  const account = { handle: `bot${n}.${HOSTNAME}`, email: `bot${n}@spam.example.net`, password: PASSWORD }
  try {
    const { data } = await server.createAccount(account, { headers: { 'x-forwarded-for': `11.${n >> 8}.${n & 255}.7` } })
    bots.push(data.did)
  } catch (error) {
    assert.equal(error.error, 'InvalidInviteCode', error.message)
  }
}

test('a thousand addresses get the budget and no more, and the operator gets one mail', async () => {
  const addresses = Array.from({ length: ADDRESSES }).keys()
  const work = async () => {
    for (const n of addresses) await signUpFrom(n)
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work))
  assert.equal(bots.length, BUDGET)
  assert.equal((await server.describeServer()).data.inviteCodeRequired, true)
  const alerts = await eventually('the mail', () => door.log.match(/mail to \S+: .*wave of sign-ups/g))
  assert.equal(alerts.length, 1)
})

test('a real user still joins by invite, and posts', async () => {
  const inviteCode = (await door.cli(['invite', 'create'])).trim()
  guest = await signUp(door.url, { handle: `invitee7.${HOSTNAME}`, inviteCode })
  const headers = { authorization: `Bearer ${guest.agent.session.accessJwt}` }
  const { data } = await repo.createRecord({ repo: guest.did, collection: 'com.example.note', record: {} }, { headers })
  assert.ok(data.uri.includes(guest.did))
})

test('the operator clears the wave in under ten clicks, and can reverse that', async () => {
  const page = await context.newPage()
  let clicks = 0
  await page.exposeFunction('clicked', () => clicks++)
  await page.addInitScript('addEventListener("pointerdown", () => clicked())')
  await page.goto('/admin')
  await signIn(page, operator.handle)
  await submit(page, 'Continue', { Code: totp(secret, 1) })
  await page.getByText('near the limit of 100').waitFor()
  await checkAccessibility(page, 'flood-overview')
  await page.getByRole('link', { name: 'Review the new accounts' }).click()
  await checkAccessibility(page, 'flood-accounts')
  await page.getByRole('link', { name: 'Take down all' }).click()
  await page.getByText('left alone: 1').waitFor()
  await checkAccessibility(page, 'flood-question')
  await submit(page, 'Take down', { Reason: 'Bots' })
  await page.getByText(`Accounts taken down together: ${BUDGET}`).waitFor()
  assert.ok(clicks > 0 && clicks < 10, `${clicks} clicks`)

  const served = async () => (await Promise.all(bots.map(isServed))).filter(Boolean).length
  await hostIsTold()
  assert.equal(await served(), 0)
  assert.equal((await sync.getRepoStatus({ did: guest.did })).data.active, true)

  await page.getByRole('link', { name: 'Reverse it' }).click()
  await submit(page, 'Restore')
  await hostIsTold()
  assert.equal(await served(), BUDGET)
})

test('ticked rows are deleted, here and at the PDS', async () => {
  const page = await context.newPage()
  await page.goto('/admin/accounts?find=spam.example&sort=oldest')
  await page.getByRole('checkbox', { name: 'Select all' }).check()
  await page.getByRole('row').nth(1).getByRole('checkbox').uncheck()
  await page.getByRole('button', { name: 'Delete' }).click()
  await page.getByLabel('cannot be undone').check()
  await submit(page, 'Delete')
  await page.getByText('Accounts deleted together: 49').waitFor()
  await hostIsTold()
  assert.equal((await sync.listRepos({ limit: 1000 })).data.repos.length, BUDGET - 49 + 2)
})
