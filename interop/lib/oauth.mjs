// The official OAuth client, with its state in memory.
import { NodeOAuthClient, requestLocalLock } from '@atproto/oauth-client-node'

function store() {
  const map = new Map()
  return { get: (key) => map.get(key), set: (key, value) => void map.set(key, value), del: (key) => void map.delete(key) }
}

export function oauthClient(plc, settings) {
  const stores = { stateStore: store(), sessionStore: store() }
  return new NodeOAuthClient({ allowHttp: true, plcDirectoryUrl: plc.url, requestLock: requestLocalLock, ...stores, ...settings })
}
