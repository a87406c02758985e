import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from './write-files.js';

/** A new authority's `ca`, and the `cert` and `key` that it has signed for these names. All are PEM. */
export function makeCertificate(names = 'IP:127.0.0.1,DNS:localhost') {
  const dir = writeFiles({ 'empty.cnf': '[req]\ndistinguished_name = dn\n[dn]\n' });
  const common = 'req -x509 -config empty.cnf -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2';
  const openssl = (line) => execFileSync('openssl', `${common} ${line}`.split(' '), { cwd: dir, stdio: 'pipe' });
  try {
    openssl(`-subj /CN=${dir.slice(-6)} -addext basicConstraints=critical,CA:TRUE -keyout ca.key -out ca`);
    openssl(`-subj /CN=server -addext subjectAltName=${names} -CA ca -CAkey ca.key -keyout key -out cert`);
    const [ca, cert, key] = ['ca', 'cert', 'key'].map((name) => readFileSync(join(dir, name), 'utf8'));
    return { ca, cert, key };
  } finally {
    rmSync(dir, { recursive: true });
  }
}
