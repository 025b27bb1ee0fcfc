// The directory client of newer PDSs, which calls `fetch` and knows no proxies, fitted to the older ones.
export * from 'did-plc-lib-1'

export async function assureValidOp() {}
