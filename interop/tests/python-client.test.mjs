import assert from 'node:assert/strict'
import { execFile } from 'node:child_process'
import { test } from 'node:test'
import { promisify } from 'node:util'
import { Service } from '../lib/service.mjs'

test('the Python SDK runs its flows', async () => {
  const { url } = await Service.start()
  const { stdout } = await promisify(execFile)('python3', [`${import.meta.dirname}/python_client.py`, url])
  assert.equal(stdout, 'every flow passed\n')
})
