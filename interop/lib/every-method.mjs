// One call of each com.atproto method, in an order in which each can succeed.
//
// A step is [method, credential, input]. An input may be a function of `it`, which holds the accounts,
// the answers so far by method, and `code(account)` for the last mailed code.
import { HOSTNAME } from './front-door.mjs'
import { PASSWORD } from './service.mjs'

export const collection = 'com.example.note'
const repo = ({ alice }) => ({ repo: alice.did })
const did = ({ alice }) => ({ did: alice.did })
const note = (more) => (it) => ({ ...repo(it), collection, ...more })
const repoRef = ({ did }) => ({ $type: 'com.atproto.admin.defs#repoRef', did })
const record = { $type: collection, text: 'hello' }

const reads = [
  ['server.describeServer', null],
  ['identity.resolveHandle', null, ({ alice }) => ({ handle: alice.handle })],
  ['identity.resolveDid', null, did],
  ['identity.resolveIdentity', null, ({ alice }) => ({ identifier: alice.handle })],
  ['repo.describeRepo', null, repo],
  ['repo.getRecord', null, note({ rkey: 'first' })],
  ['repo.listRecords', null, note()],
  ['sync.getBlob', null, (it) => ({ ...did(it), cid: it.blob })],
  ['sync.getLatestCommit', null, did],
  ['sync.getBlocks', null, (it) => ({ ...did(it), cids: it['sync.getLatestCommit'].cid })],
  ['sync.getCheckout', null, did],
  ['sync.getHead', null, did],
  ['sync.getRecord', null, (it) => ({ ...did(it), collection, rkey: 'first' })],
  ['sync.getRepo', null, did],
  ['sync.getRepoStatus', null, did],
  ['sync.listBlobs', null, did],
  ['sync.listRepos', null],
  ['sync.subscribeRepos', null, { cursor: 0 }],
]

/** Other services have these. A PDS passes them on for a signed-in caller. */
const forOthers = [
  ['identity.refreshIdentity', 'alice', ({ alice }) => ({ identifier: alice.handle })],
  ['label.queryLabels', 'alice', { uriPatterns: '*' }],
  ['label.subscribeLabels', null],
  ['lexicon.resolveLexicon', 'alice', { nsid: collection }],
  ['moderation.createReport', 'alice', ({ bob }) => ({ reasonType: 'com.atproto.moderation.defs#reasonSpam', subject: repoRef(bob) })],
  ['sync.getHostStatus', 'alice', { hostname: HOSTNAME }],
  ['sync.listHosts', 'alice'],
  ['sync.listReposByCollection', 'alice', { collection }],
  ['sync.notifyOfUpdate', 'alice', { hostname: HOSTNAME }],
  ['sync.requestCrawl', 'alice', { hostname: HOSTNAME }],
  ['temp.addReservedHandle', 'admin', { handle: `kept.${HOSTNAME}` }],
  ['temp.checkHandleAvailability', 'alice', { handle: `free.${HOSTNAME}` }],
  ['temp.dereferenceScope', null, { scope: 'ref:none' }],
  ['temp.fetchLabels', 'alice'],
  ['temp.requestPhoneVerification', null, { phoneNumber: '+15555550100' }],
]

const writes = [
  ['repo.uploadBlob', 'alice', Buffer.from('another file')],
  ['repo.createRecord', 'alice', note({ rkey: 'second', record })],
  ['repo.putRecord', 'alice', note({ rkey: 'third', record })],
  ['repo.deleteRecord', 'alice', note({ rkey: 'third' })],
  ['repo.applyWrites', 'alice', (it) => ({ ...repo(it), writes: [{ $type: 'com.atproto.repo.applyWrites#delete', collection, rkey: 'second' }] })],
  ['repo.listMissingBlobs', 'alice'],
  ['repo.importRepo', 'alice', (it) => it['sync.getRepo']],
]

const account = [
  ['server.createSession', null, ({ alice }) => ({ identifier: alice.handle, password: PASSWORD })],
  ['server.refreshSession', (it) => it['server.createSession'].refreshJwt],
  ['server.getSession', 'alice'],
  ['server.checkAccountStatus', 'alice'],
  ['temp.checkSignupQueue', 'alice'],
  ['server.getServiceAuth', 'alice', { aud: 'did:web:view.example.com', lxm: 'app.bsky.feed.getTimeline' }],
  ['server.createAppPassword', 'alice', { name: 'Feed bot' }],
  ['server.listAppPasswords', 'alice'],
  ['server.requestEmailConfirmation', 'alice'],
  ['server.confirmEmail', 'alice', async ({ alice, code }) => ({ email: alice.email, token: await code(alice) })],
  ['identity.getRecommendedDidCredentials', 'alice'],
  ['identity.requestPlcOperationSignature', 'alice'],
  ['identity.signPlcOperation', 'alice', async ({ alice, code }) => ({ token: await code(alice) })],
  ['identity.submitPlcOperation', 'alice', (it) => it['identity.signPlcOperation']],
  ['identity.updateHandle', 'alice', { handle: `renamed.${HOSTNAME}` }],
  ['server.requestEmailUpdate', 'alice'],
  ['server.updateEmail', 'alice', async ({ alice, code }) => ({ email: 'changed@example.com', token: await code(alice) })],
  ['server.deactivateAccount', 'alice', {}],
  ['server.activateAccount', 'alice'],
  ['server.reserveSigningKey', null, {}],
  ['server.requestPasswordReset', null, ({ bob }) => ({ email: bob.email })],
  ['server.resetPassword', null, async ({ bob, code }) => ({ token: await code(bob), password: 'another good password' })],
]

const invites = [
  ['server.createInviteCodes', 'admin', ({ alice }) => ({ codeCount: 1, useCount: 1, forAccounts: [alice.did] })],
  ['server.createInviteCode', 'admin', { useCount: 2 }],
  ['server.createAccount', null, (it) => ({ handle: `carol.${HOSTNAME}`, email: 'carol@example.com', password: PASSWORD, inviteCode: it['server.createInviteCode'].code })],
  ['server.getAccountInviteCodes', 'alice'],
  ['admin.getInviteCodes', 'admin'],
  ['admin.disableInviteCodes', 'admin', (it) => ({ codes: [it['server.createInviteCode'].code] })],
  ['admin.disableAccountInvites', 'admin', ({ bob }) => ({ account: bob.did })],
  ['admin.enableAccountInvites', 'admin', ({ bob }) => ({ account: bob.did })],
]

const admin = [
  ['admin.getAccountInfo', 'admin', did],
  ['admin.getAccountInfos', 'admin', ({ bob }) => ({ dids: bob.did })],
  ['admin.searchAccounts', 'admin'],
  ['admin.sendEmail', 'admin', ({ alice, bob }) => ({ recipientDid: bob.did, senderDid: alice.did, content: 'Hello' })],
  ['admin.updateAccountEmail', 'admin', ({ bob }) => ({ account: bob.did, email: 'other@example.com' })],
  ['admin.updateAccountHandle', 'admin', ({ bob }) => ({ did: bob.did, handle: `other.${HOSTNAME}` })],
  ['admin.updateAccountPassword', 'admin', ({ bob }) => ({ did: bob.did, password: PASSWORD })],
  ['admin.updateAccountSigningKey', 'admin', (it) => ({ did: it.bob.did, signingKey: it['server.reserveSigningKey'].signingKey })],
  ['admin.updateSubjectStatus', 'admin', ({ bob }) => ({ subject: repoRef(bob), takedown: { applied: true, ref: 'spam' } })],
  ['admin.getSubjectStatus', 'admin', ({ bob }) => ({ did: bob.did })],
  ['temp.revokeAccountCredentials', 'admin', ({ bob }) => ({ account: bob.did })],
]

const carol = (it) => it['server.createAccount'].accessJwt
const endings = [
  ['server.revokeAppPassword', 'alice', { name: 'Feed bot' }],
  ['server.deleteSession', (it) => it['server.refreshSession'].refreshJwt],
  ['server.requestAccountDelete', carol],
  ['server.deleteAccount', carol, async (it) => {
    const { did } = it['server.createAccount']
    return { did, password: PASSWORD, token: await it.code({ did, email: 'carol@example.com' }) }
  }],
  ['admin.deleteAccount', 'admin', ({ bob }) => ({ did: bob.did })],
]

/** These change nothing, so their answers must agree to the byte. */
export const readSteps = reads
export const otherSteps = [...forOthers, ...writes, ...account, ...invites, ...admin, ...endings]
