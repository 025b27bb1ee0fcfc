// The front door's memory, and the time of a login, while large bodies and the firehose pass through it.
import assert from 'node:assert/strict'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { request } from 'node:http'
import { connect } from 'node:net'
import { Readable } from 'node:stream'
import { json } from 'node:stream/consumers'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { eventually } from '../lib/processes.mjs'
import { startPlc } from '../lib/reference.mjs'
import { Results, mebibytes, median, portOf } from './measure.mjs'
import { call, frontDoor, newSession, stopAll } from './set-ups.mjs'

const BLOB_SIZE = 100_000_000
const CHUNK = randomBytes(100_000)
const RECORD_SIZE = 90_000
const RECORDS = 100

const door = await frontDoor(await startPlc(), { PDS_BLOB_UPLOAD_LIMIT: String(BLOB_SIZE) })
const { accessJwt, did } = await newSession(door)
const many = (count, make) => Promise.all(Array.from({ length: count }, (_, n) => make(n)))
const write = (record) => call(door, 'repo.createRecord', accessJwt, { repo: did, collection: 'com.example.file', record })

async function upload() {
  const headers = { authorization: `Bearer ${accessJwt}`, 'content-type': 'application/octet-stream', 'content-length': BLOB_SIZE }
  const outgoing = request(`${door.url}/xrpc/com.atproto.repo.uploadBlob`, { method: 'POST', headers })
  const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(Readable.from(Array(BLOB_SIZE / CHUNK.length).fill(CHUNK)), outgoing)])
  const { blob } = await json(response)
  assert.equal(blob.size, BLOB_SIZE)
  return blob
}

async function download(blob) {
  const [response] = await once(request(`${door.url}/xrpc/com.atproto.sync.getBlob?did=${did}&cid=${blob.ref.$link}`).end(), 'response')
  let size = 0
  for await (const chunk of response) size += chunk.length
  assert.equal(size, BLOB_SIZE)
}

async function subscribe() {
  const socket = connect(portOf(door), '127.0.0.1').on('error', () => {})
  const headers = ['host: localhost', 'connection: upgrade', 'upgrade: websocket', 'sec-websocket-version: 13', `sec-websocket-key: ${randomBytes(16).toString('base64')}`]
  socket.write(`GET /xrpc/com.atproto.sync.subscribeRepos HTTP/1.1\r\n${headers.join('\r\n')}\r\n\r\n`)
  assert.match(String(await once(socket, 'data')), /^HTTP\/1.1 101/)
  return socket
}

async function firehose() {
  const [stalled, reading] = [await many(250, subscribe), await many(250, subscribe)]
  for (const socket of stalled) socket.pause()
  for (let n = 0; n < RECORDS; n++) await write({ text: randomBytes(RECORD_SIZE / 2).toString('hex') })
  await eventually('the readers', () => reading.every(({ bytesRead }) => bytesRead > RECORDS * RECORD_SIZE))
  for (const socket of [...stalled, ...reading]) socket.destroy()
}

const results = new Results()

/** Each begins with a new process. One login is always under way, so each peak includes a hash. */
async function measure(name, work) {
  await door.stop('SIGKILL')
  await door.start()
  let isDone = false
  const working = work().finally(() => (isDone = true))
  const times = []
  while (!isDone) {
    const began = performance.now()
    await newSession(door)
    times.push(performance.now() - began)
  }
  await working
  results.add(name, 'peak memory, MiB', mebibytes(door, 'VmHWM'))
  results.add(name, 'median login, ms', median(times))
  results.add(name, 'slowest login, ms', Math.max(...times))
}

const blob = await upload()
await write({ blob })
await measure('logins alone', () => sleep(5000))
await measure('20 uploads and 20 downloads of 100 MB', () => Promise.all([many(20, upload), many(20, () => download(blob))]))
await measure('500 firehose readers, half of them stalled', firehose)
results.print()
await stopAll([door])
