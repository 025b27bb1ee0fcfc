// Copies of an account in the files of a stopped PDS, each with a session and with no repository.
import { createHash, randomBytes } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import { DatabaseSync } from 'node:sqlite'

export function addCrowd(directory, count) {
  const db = new DatabaseSync(`${directory}/account.sqlite`)
  const inserts = [
    "INSERT INTO actor (did, handle, createdAt) SELECT $did, $name || '.example.com', createdAt FROM actor LIMIT 1",
    "INSERT INTO account (did, email, passwordScrypt) SELECT $did, $name || '@example.com', passwordScrypt FROM account LIMIT 1",
    'INSERT INTO refresh_token (id, did, expiresAt) SELECT $name, $did, expiresAt FROM refresh_token LIMIT 1',
  ].map((sql) => db.prepare(sql))
  db.exec('BEGIN')
  for (let n = 0; n < count; n++) {
    const did = `did:plc:${Array.from(randomBytes(24), (byte) => 'abcdefghijklmnopqrstuvwxyz234567'[byte % 32]).join('')}`
    for (const insert of inserts) insert.run({ did, name: `crowd${n}` })
    const folder = `${directory}/actors/${createHash('sha256').update(did).digest('hex').slice(0, 2)}/${did}`
    mkdirSync(folder, { recursive: true })
    writeFileSync(`${folder}/key`, randomBytes(32).fill(1, 0, 1))
  }
  db.exec('COMMIT')
  db.close()
}
