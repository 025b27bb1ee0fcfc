// Debian's Apache, on loopback.
import { chmodSync, writeFileSync } from 'node:fs'
import { Daemon } from './processes.mjs'

const MODULES = ['mpm_event', 'authn_core', 'authz_core', 'authz_user', 'headers']

/** Serves /open.txt to anyone. `directives` say who may read /private.txt. */
export function startApache(port, directives, modules) {
  const command = ['/usr/sbin/apache2', '-X', '-d', '.', '-f', 'httpd.conf']
  const apache = new Daemon(command, {}, `http://127.0.0.1:${port}/open.txt`)
  const settings = [
    ...[...MODULES, ...modules].map((name) => `LoadModule ${name}_module /usr/lib/apache2/modules/mod_${name}.so`),
    // It refuses to serve as root.
    ...(process.getuid() === 0 ? ['User nobody', 'Group nogroup'] : []),
    `Listen 127.0.0.1:${port}`,
    'ServerName 127.0.0.1',
    `DocumentRoot ${apache.cwd}`,
    `PidFile ${apache.cwd}/pid`,
    `ErrorLog ${apache.cwd}/errors`,
    'Header set Cache-Control no-store',
    directives,
  ]
  chmodSync(apache.cwd, 0o755)
  writeFileSync(`${apache.cwd}/httpd.conf`, settings.join('\n'))
  for (const name of ['open', 'private']) writeFileSync(`${apache.cwd}/${name}.txt`, `the ${name} page`)
  return apache.start()
}
