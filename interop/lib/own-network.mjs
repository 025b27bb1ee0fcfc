// A network namespace, where a test may use any address and port.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { test } from 'node:test'

/** Runs the calling file again in a namespace that has these addresses. True only in that run. */
export function isInOwnNetwork(addresses) {
  if (process.env.OWN_NETWORK) {
    const commands = ['link set lo up', ...addresses.map((address) => `address add ${address} dev lo`)]
    execFileSync('ip', ['-batch', '-'], { input: commands.join('\n') })
    return true
  }
  const asUser = process.getuid() === 0 ? [] : ['--user', '--map-current-user', '--keep-caps']
  // Without the runner's variable, the inner run reports as text.
  const env = { ...process.env, OWN_NETWORK: 'true', NODE_TEST_CONTEXT: undefined }
  test('in a network of its own', () => {
    const { status } = spawnSync('unshare', ['--net', ...asUser, process.execPath, '--test-reporter=spec', process.argv[1]], { env, stdio: 'inherit' })
    assert.equal(status, 0)
  })
  return false
}
