import { randomBytes } from 'node:crypto'
import pg from 'pg'

/** The URL of a new database in the cluster that scripts/with-postgres started. */
export async function newDatabase() {
  const cluster = process.env.TEST_DATABASE_URL
  if (!cluster) throw new Error('run this under scripts/with-postgres')
  const name = `interop_${randomBytes(6).toString('hex')}`
  await query(cluster, `CREATE DATABASE ${name}`)
  return new URL(name, cluster).href
}

export async function query(url, sql) {
  const client = new pg.Client(url)
  await client.connect()
  return client.query(sql).finally(() => client.end())
}

/** The settings that pds-auth needs to run on a new database there. */
export async function postgresSettings() {
  const secret = () => randomBytes(32).toString('hex')
  return {
    PDS_DATABASE_URL: await newDatabase(),
    PDS_JWT_SECRET: secret(),
    PDS_ENCRYPTION_KEY: secret(),
    PDS_PLC_ROTATION_KEY_K256_PRIVATE_KEY_HEX: secret(),
  }
}
