// Headless Chromium, from CHROMIUM or the PATH.
import { execFileSync } from 'node:child_process'
import { createHmac } from 'node:crypto'
import { after } from 'node:test'
import { chromium } from 'playwright-core'
import { PASSWORD } from './service.mjs'

export async function launchBrowser(...args) {
  const executablePath = process.env.CHROMIUM ?? execFileSync('sh', ['-c', 'command -v chromium'], { encoding: 'utf8' }).trim()
  const browser = await chromium.launch({ executablePath, args: ['--disable-quic', ...args] })
  after(() => browser.close())
  return browser
}

/** Fills fields by their labels and presses a button, as someone with a screen reader would find them. */
export async function submit(page, button, fields = {}) {
  const control = page.getByRole('button', { name: button }).first()
  const form = control.locator('xpath=..')
  for (const [label, value] of Object.entries(fields)) await form.getByLabel(label, { exact: true }).fill(value)
  await control.click()
  await page.waitForLoadState()
}

export const signIn = (page, name, password = PASSWORD) => submit(page, 'Sign in', { 'Handle or email address': name, Password: password })

/** With SCREENSHOTS naming a folder, saves the page there at phone and desktop width. */
export async function screenshot(page, name) {
  if (!process.env.SCREENSHOTS) return
  for (const [device, width, colorScheme] of [['phone', 375, 'dark'], ['desktop', 1000, 'light']]) {
    await page.setViewportSize({ width, height: 560 })
    await page.emulateMedia({ colorScheme })
    await page.screenshot({ path: `${process.env.SCREENSHOTS}/${device}-${name}.png`, fullPage: true })
  }
}

/** What an authenticator app shows, `stepsAhead` steps from now. */
export function totp(secret, stepsAhead = 0) {
  const bits = [...secret].map((letter) => 'ABCDEFGHIJKLMNOPQRSTUVWXYZ234567'.indexOf(letter).toString(2).padStart(5, '0')).join('')
  const counter = Buffer.alloc(8)
  counter.writeBigUInt64BE(BigInt(Math.floor(Date.now() / 30_000) + stepsAhead))
  const mac = createHmac('sha1', Buffer.from(bits.match(/.{8}/g).map((byte) => parseInt(byte, 2)))).update(counter).digest()
  return String((mac.readUInt32BE(mac[19] & 15) & 0x7fffffff) % 1e6).padStart(6, '0')
}
