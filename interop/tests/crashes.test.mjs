// The door is killed at each step of each change, with a real PDS and a real directory.
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { eventually } from '../lib/processes.mjs'
import { PASSWORD } from '../lib/service.mjs'
import { ThreeStores, everyStep, xrpc } from '../lib/three-stores.mjs'

test('after a crash at any step, the three agree again by themselves and no post is lost', async () => {
  const three = await ThreeStores.start()
  const { door } = three
  for (const step of everyStep()) {
    const { failure } = await three.interrupt(step, () => door.stop('SIGKILL').then(() => false))
    assert.ok(failure)
    await door.start()
  }

  // Someone whose sign-up was cut off can either log in, or sign up again.
  for (const user of three.users.filter(({ did }) => !did)) {
    const input = { identifier: user.handle, handle: user.handle, email: user.email, password: PASSWORD }
    const getIn = async () => {
      const tries = [await xrpc(door, 'server.createSession', { input }), await xrpc(door, 'server.createAccount', { input })]
      return tries.find(({ status }) => status === 200)?.body
    }
    await three.post(user, await eventually(`${user.handle} to get in`, getIn, 2000))
  }
  await three.agree()
  await three.assertNoPostIsLost()
  assert.deepEqual(await three.findings(), [])
})
