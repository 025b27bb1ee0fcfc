// A proxy that lets a test act just before a call reaches a server, or just after it has.
import { once } from 'node:events'
import http from 'node:http'
import net from 'node:net'

/** `tap.onCall(moment, call)` gets `before` or `after`, and the verb and path. False drops the call. */
export async function tapTo(port) {
  const tap = { onCall: () => true }
  const server = http.createServer(async (request, response) => {
    const call = `${request.method} ${request.url}`
    try {
      const body = Buffer.concat(await Array.fromAsync(request))
      if (!(await tap.onCall('before', call))) return response.destroy()
      const headers = { ...request.headers, connection: 'close' }
      const [answer] = await once(http.request({ host: '127.0.0.1', port, method: request.method, path: request.url, headers }).end(body), 'response')
      const answered = Buffer.concat(await Array.fromAsync(answer))
      if (!(await tap.onCall('after', call))) return response.destroy()
      response.writeHead(answer.statusCode, answer.headers).end(answered)
    } catch {
      response.destroy()
    }
  })
  server.on('connection', (socket) => socket.unref())
  server.on('upgrade', (request, client) => {
    const inward = net.connect(port, '127.0.0.1').unref()
    const headers = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`)
    inward.write(`GET ${request.url} HTTP/1.1\r\n${headers.join('')}\r\n`)
    for (const [from, to] of [[client, inward], [inward, client]]) from.on('error', () => {}).on('close', () => to.destroy()).pipe(to)
  })
  await once(server.listen(0, '127.0.0.1').unref(), 'listening')
  return Object.assign(tap, { port: server.address().port })
}
