// A front door that has adopted a real PDS, with sessions from before and after.
import { HOSTNAME, namedPds, putInFront } from '../lib/front-door.mjs'
import { PDS_ADMIN_PASSWORD, startPlc } from '../lib/reference.mjs'
import { adminAgent, logIn, signUp } from '../lib/service.mjs'

const tokensOf = ({ session: { accessJwt, refreshJwt } }) => ({ accessJwt, refreshJwt })

export async function adopted(settings) {
  const pds = await (await namedPds(await startPlc(), settings)).start()
  // The official client would follow a `didDoc` to the public name, which does not resolve here.
  const join = (name) => signUp(pds.url, { handle: `${name}.${HOSTNAME}`, email: `${name}@example.com` })
  const [early, blocked] = [await join('early'), await join('blocked')]
  early.agent.sessionManager.pdsUrl = undefined
  const appPassword = (await early.server.createAppPassword({ name: 'a bot' })).data.password
  const bot = await logIn(pds.url, early.handle, appPassword)
  const admin = adminAgent(pds.url, PDS_ADMIN_PASSWORD).com.atproto
  const subject = { $type: 'com.atproto.admin.defs#repoRef', did: blocked.did }
  await admin.admin.updateSubjectStatus({ subject, takedown: { applied: true, ref: 'a case' } })
  const invite = (await admin.server.createInviteCode({ useCount: 1 })).data.code
  await pds.stop()

  const service = await putInFront(pds)
  const late = await join('late')
  await pds.stop()
  return { service, held: { early: tokensOf(early.agent), bot: tokensOf(bot), late: tokensOf(late.agent), appPassword, invite } }
}
