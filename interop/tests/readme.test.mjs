// Runs the README's walk-through as it is printed.
import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { Service } from '../lib/service.mjs'

test('each command prints what its comment says', async () => {
  const { url } = await Service.start({ PDS_RATE_LIMITS_ENABLED: 'true' })
  const readme = readFileSync(`${import.meta.dirname}/../../README.md`, 'utf8')
  const [, script] = readme.match(/## Try it[^]*?```sh\n([^]*?)```/)
  const { stdout } = await promisify(execFile)('bash', ['-euc', script.replaceAll('http://localhost:3000', url)])
  const promised = [...script.matchAll(/# → (.*)/g)].map((match) => match[1])
  assert.ok(promised.length >= 5)
  assert.deepEqual(stdout.trim().split('\n'), promised)
})
