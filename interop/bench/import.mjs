// 100,000 users from CSV into each database.
import { writeFileSync } from 'node:fs'
import { postgresSettings } from '../lib/postgres.mjs'
import { Service } from '../lib/service.mjs'

const hash = `pbkdf2_sha256$600000$salt$${Buffer.alloc(32, 7).toString('base64')}`
const csv = ['email,password_hash', ...Array.from({ length: 100_000 }, (_, n) => `user${n}@example.com,${hash}`)].join('\n')
const table = {}
for (const [name, settings] of Object.entries({ SQLite: {}, PostgreSQL: await postgresSettings() })) {
  const service = await Service.configure(settings)
  writeFileSync(`${service.cwd}/users.csv`, csv)
  const began = performance.now()
  const { imported } = JSON.parse(await service.cli(['import', 'users', 'users.csv', '--json']))
  table[name] = { imported, seconds: Number(((performance.now() - began) / 1000).toFixed(1)) }
}
console.table(table)
