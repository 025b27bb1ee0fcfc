// A line on which everything arrives late, as on a phone with poor reception.
import { once } from 'node:events'
import net from 'node:net'
import { after } from 'node:test'

/** Leads to `port` on loopback. `posts` counts those that have arrived, and `delay` is in ms each way. */
export async function slowLine(port) {
  const line = { delay: 0, posts: 0 }
  function carry(from, to) {
    const later = (act) => setTimeout(act, line.delay)
    from.on('data', (bytes) =>
      later(() => {
        if (bytes.subarray(0, 5).toString() === 'POST ') line.posts++
        to.write(bytes)
      }),
    )
    // A reset, which is the rudest way for a browser to hang up.
    from.on('error', () => {}).on('close', () => later(() => (to.destroyed || to.connecting ? to.destroy() : to.resetAndDestroy())))
  }
  const server = net.createServer((near) => {
    const far = net.connect(port, '127.0.0.1')
    carry(near, far)
    carry(far, near)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  after(() => server.close())
  return Object.assign(line, { port: server.address().port })
}
