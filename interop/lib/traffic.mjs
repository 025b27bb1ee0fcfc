// Apps that go on working while the server is changed under them.
import { PUBLIC_URL } from './front-door.mjs'
import { eventually } from './processes.mjs'
import { logIn } from './service.mjs'

/** Reads, refreshes and data calls, without a pause. `stop` gives what has failed. */
export async function steadyTraffic({ handle, did }) {
  const [reader, refresher] = [await logIn(PUBLIC_URL, handle), await logIn(PUBLIC_URL, handle)]
  let { refreshJwt } = refresher.session
  // Not through the client, which would hide a failure by refreshing or by trying again.
  async function call(method, token, verb = 'GET') {
    const answer = await fetch(`${PUBLIC_URL}/xrpc/com.atproto.${method}`, { method: verb, headers: { authorization: `Bearer ${token}` } })
    if (!answer.ok) throw new Error(`${method}: ${answer.status} ${await answer.text()}`)
    return answer.json()
  }
  const calls = [
    () => call('server.getSession', reader.session.accessJwt),
    () => call(`repo.listRecords?repo=${did}&collection=app.bsky.feed.post`, reader.session.accessJwt),
    async () => ({ refreshJwt } = await call('server.refreshSession', refreshJwt, 'POST')),
  ]
  const [failures, counts] = [[], calls.map(() => 0)]
  let isStopped = false
  const loops = calls.map(async (once, index) => {
    for (; !isStopped; counts[index]++) await once().catch((error) => failures.push(String(error)))
  })
  const more = (than = [...counts]) => eventually('traffic', () => counts.every((count, index) => count > than[index] + 5))
  await more()
  return {
    async stop() {
      await more().finally(() => (isStopped = true))
      await Promise.all(loops)
      return failures
    },
  }
}
