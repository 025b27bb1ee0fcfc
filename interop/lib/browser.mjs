// Headless Chromium, from CHROMIUM or the PATH.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { createHmac } from 'node:crypto'
import { after } from 'node:test'
import axe from 'axe-core'
import { chromium } from 'playwright-core'
import { PASSWORD } from './service.mjs'

export function startChromium(...args) {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim()
  return chromium.launch({ executablePath, args: ['--disable-quic', ...args] })
}

/** For a test file, at whose end it closes. */
export async function launchBrowser(...args) {
  const browser = await startChromium(...args)
  after(() => browser.close())
  return browser
}

/** Fills fields by their labels and presses a button, as someone with a screen reader would find them. It answers any question with yes. */
export async function submit(page, button, fields = {}) {
  const opener = page.locator('.ask:not([open]) > summary', { hasText: button }).first()
  if (await opener.count()) await opener.click()
  const control = page.getByRole('button', { name: button }).first()
  const form = control.locator('xpath=..')
  for (const [label, value] of Object.entries(fields)) await form.getByLabel(label, { exact: true }).fill(value)
  await control.click()
  await page.waitForLoadState()
}

/** For a form that the page's script sends, some time after the click. */
export const submitWithScript = (page, button, fields) => Promise.all([page.waitForNavigation(), submit(page, button, fields)])

/** One that is built into the device, and whose user always agrees. */
export async function addAuthenticator(page) {
  const tools = await page.context().newCDPSession(page)
  await tools.send('WebAuthn.enable')
  const options = { protocol: 'ctap2', transport: 'internal', hasResidentKey: true, hasUserVerification: true, isUserVerified: true }
  const { authenticatorId } = await tools.send('WebAuthn.addVirtualAuthenticator', { options })
  return { send: (command, input) => tools.send(`WebAuthn.${command}`, { authenticatorId, ...input }) }
}

export const signIn = (page, name, password = PASSWORD) => submit(page, 'Sign in', { 'Handle or email address': name, Password: password })

const WIDTHS = { phone: 320, desktop: 1100 }

async function view(page, device, colorScheme) {
  await page.setViewportSize({ width: WIDTHS[device], height: 560 })
  await page.emulateMedia({ colorScheme })
}

/** With SCREENSHOTS naming a folder, saves the page there at phone and desktop width, light and dark. */
export async function screenshot(page, name) {
  for (const device of process.env.SCREENSHOTS ? Object.keys(WIDTHS) : []) {
    for (const colorScheme of ['dark', 'light']) {
      await view(page, device, colorScheme)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${device}-${colorScheme}-${name}.png`, fullPage: true })
    }
  }
}

/** Fails if axe objects to the page, or it scrolls sideways, on a dark phone or a light desktop. What is folded counts too. */
export async function checkAccessibility(page, name) {
  await page.evaluate(axe.source)
  const folded = await page.locator('details:not([open])').elementHandles()
  const unfold = (open) => page.evaluate(([all, open]) => all.forEach((details) => (details.open = open)), [folded, open])
  await unfold(true)
  for (const [device, colorScheme] of [['phone', 'dark'], ['desktop', 'light']]) {
    await view(page, device, colorScheme)
    const { violations } = await page.evaluate('axe.run()')
    assert.deepEqual(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), [], `${name} on a ${device}`)
    assert.ok(await page.evaluate('document.documentElement.scrollWidth <= innerWidth'), `${name} is wider than a ${device}`)
  }
  if (await page.locator('.ask').count()) await screenshot(page, `${name}-unfolded`)
  await unfold(false)
  await screenshot(page, name)
}

/** What an authenticator app shows, `stepsAhead` steps from now. */
export function totp(secret, stepsAhead = 0) {
  const bits = [...secret].map((letter) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0')).join('')
  const counter = Buffer.alloc(8)
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + stepsAhead))
  const mac = createHmac('sha1', Buffer.from(bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)))).update(counter).digest()
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0')
}
