// `node peer.mjs plc|pds`: an unmodified PLC directory or reference PDS, confined to loopback.
import { createRequire, registerHooks } from 'node:module'
import { route } from './names.mjs'

// Where this PDS finds the metadata of OAuth apps.
if (process.env.APP_SITE) route(process.env.APP_SITE, process.env.APP_SITE_PORT, { tls: true })
if (process.env.FETCHING_PLC_CLIENT) {
  const replacement = `${import.meta.dirname}/fetching-plc-client.mjs`
  registerHooks({ resolve: (name, context, next) => next(name === '@did-plc/lib' ? replacement : name, context) })
}

const peers = {
  async plc() {
    const { default: plc } = await import('@did-plc/server')
    return plc.PlcServer.create({ db: plc.Database.mock(), port: Number(process.env.PDS_PORT) })
  },
  async pds() {
    // Our preload looks for the package from the main script, as this does.
    if (process.env.OTHER_PDS) process.argv[1] = `${process.env.OTHER_PDS}/index.js`
    const pds = await import(createRequire(process.argv[1]).resolve('@atproto/pds'))
    const settings = pds.readEnv()
    return pds.PDS.create(pds.envToCfg(settings), pds.envToSecrets(settings))
  },
}

const peer = await peers[process.argv[2]]()
// Neither has a setting for the address to listen on.
const { listen } = peer.app
peer.app.listen = (port) => listen.call(peer.app, port, process.env.PEER_ADDRESS ?? '127.0.0.1')
await peer.start()
// The official image adds this route for Caddy, which is not in the package.
peer.app.get('/tls-check', (_request, response) => response.json({ success: true }))
