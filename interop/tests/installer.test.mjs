// `install`, `snapshot` and `uninstall` on a populated PDS: what goes wrong, and what is left behind.
import assert from 'node:assert/strict'
import { once } from 'node:events'
import { appendFileSync, existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs'
import http from 'node:http'
import { after, test } from 'node:test'
import { HOSTNAME, PUBLIC_URL } from '../lib/front-door.mjs'
import { installedServer } from '../lib/installed-server.mjs'
import { eventually, unusedPort } from '../lib/processes.mjs'
import { PDS_ADMIN_PASSWORD, startPlc } from '../lib/reference.mjs'
import { adminAgent, logIn, signUp } from '../lib/service.mjs'
import { steadyTraffic } from '../lib/traffic.mjs'

const server = await installedServer(await startPlc(), await unusedPort())
const admin = adminAgent(PUBLIC_URL, PDS_ADMIN_PASSWORD).com.atproto
const join = async (name) => signUp(PUBLIC_URL, { handle: `${name}.${HOSTNAME}`, inviteCode: (await admin.server.createInviteCode({ useCount: 1 })).data.code })
const units = () => readdirSync(`${server.root}/etc/systemd/system`).sort()
const ours = (...args) => server.execute('pds-auth', '--env-file', server.settingsFile, ...args)

test('the installer checks first, goes back by itself, and cleans up', async (t) => {
  const alice = await join('alice')
  const posts = async () => {
    const { records } = (await alice.agent.com.atproto.repo.listRecords({ repo: alice.did, collection: 'app.bsky.feed.post', reverse: true })).data
    return records.map(({ value }) => value.text)
  }
  await alice.agent.post({ text: 'before' })
  const settings = readFileSync(server.settingsFile, 'utf8')
  const port = String(await unusedPort())

  await t.test("another program's port is refused, and that program is sent no secret", async () => {
    const seen = []
    const stranger = http.createServer((request, response) => response.end(String(seen.push(request.headers.authorization))))
    await once(stranger.listen(0, '127.0.0.1'), 'listening')
    after(() => stranger.close().closeAllConnections())
    await assert.rejects(server.run('install', String(stranger.address().port)), { stderr: /nothing was changed/ })
    assert.deepEqual(seen.filter(Boolean), [])
    assert.equal(readFileSync(server.settingsFile, 'utf8'), settings)
  })

  await t.test('a door that does not start leaves the server as it was', async () => {
    server.failOnce('restart pds-auth')
    await assert.rejects(server.run('install', port), { stderr: /the server is back as it was/ })
    assert.equal(readFileSync(server.settingsFile, 'utf8'), settings)
    assert.deepEqual([units(), [...server.enabled]], [[], []])
    await alice.agent.sessionManager.refreshSession()
    assert.deepEqual(await posts(), ['before'])
  })

  await t.test('it turns the nightly snapshot on, and makes the first', async () => {
    await server.run('install', port)
    assert.deepEqual(units(), ['pds-auth-backup.service', 'pds-auth-backup.timer', 'pds-auth.service'])
    assert.ok(server.enabled.has('pds-auth-backup.timer'))
    assert.ok(existsSync(`${server.root}/var/backups/pds-auth/latest/pds/account.sqlite`))
  })

  await t.test('an upgrade fails no request, and nor does going back', async () => {
    const next = `${server.root}/pds-auth-next`
    writeFileSync(next, readFileSync(process.env.PDS_AUTH), { mode: 0o755 })
    appendFileSync(next, 'another build')
    const [before, traffic] = [server.mainPid(), await steadyTraffic(alice)]
    await server.execute(next, 'install', server.directory)
    assert.deepEqual(await traffic.stop(), [])
    assert.notEqual(server.mainPid(), before)

    const later = await steadyTraffic(alice)
    await ours('rollback', '--yes')
    assert.deepEqual(await later.stop(), [])
    assert.ok(readFileSync(`/proc/${server.mainPid()}/exe`).equals(readFileSync(process.env.PDS_AUTH)))
  })

  await t.test("last night's snapshot brings back both servers", async () => {
    await alice.agent.post({ text: 'in the snapshot' })
    await server.systemctl('start', 'pds-auth-backup')
    await alice.agent.post({ text: 'lost' })
    const latecomer = await join('latecomer')
    const snapshot = `${server.root}/var/backups/pds-auth/latest`
    await ours('restore', snapshot, '--check')
    await assert.rejects(ours('restore', snapshot, '--with-pds', '--yes'), { stderr: /stop/i })
    assert.deepEqual(await posts(), ['before', 'in the snapshot', 'lost'])

    await server.systemctl('stop', 'pds-auth', 'pds')
    await server.executeStopped('pds-auth', '--env-file', server.settingsFile, 'restore', snapshot, '--with-pds', '--yes')
    await server.systemctl('start', 'pds')
    await eventually('the PDS', () => posts().catch(() => false))
    await alice.agent.post({ text: 'after' })
    assert.deepEqual(await posts(), ['before', 'in the snapshot', 'after'])
    await assert.rejects(logIn(PUBLIC_URL, latecomer.handle), { status: 401 })
    assert.match(await ours('reconcile'), /All agree/)
  })

  await t.test('uninstall removes the units and the firewall rule, twice if need be', async () => {
    writeFileSync(`${server.root}/firewall.log`, '')
    await server.run('uninstall')
    await server.run('uninstall')
    assert.deepEqual([units(), [...server.enabled]], [[], []])
    assert.match(readFileSync(`${server.root}/firewall.log`, 'utf8'), new RegExp(`-D INPUT -p tcp --dport ${port} `))
    assert.equal(readFileSync(server.settingsFile, 'utf8'), settings)
    await (await logIn(PUBLIC_URL, alice.handle)).post({ text: 'at the PDS alone' })
  })
})
