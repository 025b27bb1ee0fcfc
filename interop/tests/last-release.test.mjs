// An upgrade from the last release, as its own script installed it, and the way back.
import assert from 'node:assert/strict'
import { cpSync, mkdirSync, readFileSync } from 'node:fs'
import { test } from 'node:test'
import { HOSTNAME, PUBLIC_URL } from '../lib/front-door.mjs'
import { installedServer } from '../lib/installed-server.mjs'
import { unusedPort } from '../lib/processes.mjs'
import { PDS_ADMIN_PASSWORD, startPlc } from '../lib/reference.mjs'
import { adminAgent, logIn, signUp } from '../lib/service.mjs'
import { steadyTraffic } from '../lib/traffic.mjs'

const release = process.env.LAST_RELEASE

test('the last release is upgraded under traffic, and comes back', { skip: !release && 'run `just upgrade`' }, async () => {
  const server = await installedServer(await startPlc(), await unusedPort())
  const { code } = (await adminAgent(PUBLIC_URL, PDS_ADMIN_PASSWORD).com.atproto.server.createInviteCode({ useCount: 1 })).data
  const alice = await signUp(PUBLIC_URL, { handle: `alice.${HOSTNAME}`, inviteCode: code })
  const runs = (binary) => readFileSync(`/proc/${server.mainPid()}/exe`).equals(readFileSync(binary))

  const [programs, units] = [`${server.root}/usr/local/bin`, `${server.root}/etc/systemd/system`]
  mkdirSync(units, { recursive: true })
  cpSync(`${release}/pds-auth`, `${programs}/pds-auth`)
  const settings = [`PATH=${programs}:${server.root}:${process.env.PATH}`, `UNIT_DIRECTORY=${units}`]
  await server.execute('env', ...settings, `${release}/front-door/install`, server.directory, String(await unusedPort()))
  assert.ok(runs(`${release}/pds-auth`))

  const traffic = await steadyTraffic(alice)
  await server.run('install')
  assert.deepEqual(await traffic.stop(), [])
  assert.ok(runs(process.env.PDS_AUTH))
  await alice.agent.post({ text: 'under the new release' })

  await server.execute('pds-auth', 'rollback', '--yes')
  assert.ok(runs(`${release}/pds-auth`))
  for (const agent of [alice.agent, await logIn(PUBLIC_URL, alice.handle)]) await agent.post({ text: 'under the old one' })
  const { records } = (await alice.agent.com.atproto.repo.listRecords({ repo: alice.did, collection: 'app.bsky.feed.post' })).data
  assert.equal(records.length, 3)
})
