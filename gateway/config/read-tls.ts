import { createRequire } from 'node:module';
import { readCertificates, readPrivateKey } from '../files/pem.js';
import { readPem } from './read-pem.js';
import type { Setting } from './setting.js';

/** Both are PEM. */
export interface TlsConfig {
  cert: string;
  key: string;
}

export function readTls(setting: Setting, baseDir: string): TlsConfig | undefined {
  const fields = setting.fields(['cert', 'key'], ['cert', 'key']);
  const chain = readPem(fields.cert, baseDir, readCertificates);
  const key = readPem(fields.key, baseDir, readPrivateKey);
  if (!chain || !key) return undefined;
  if (!chain[0]?.checkPrivateKey(key))
    return fields.key?.refuse(
      'is not the key of the first certificate in tls.cert',
      "The server's own must stand first.",
    );
  const tls = { cert: chain.join(''), key: key.export({ type: 'pkcs8', format: 'pem' }).toString() };
  try {
    const { createSecureContext }: typeof import('node:tls') = createRequire(import.meta.url)('node:tls');
    createSecureContext(tls);
    return tls;
  } catch (error) {
    return setting.refuse(`cannot be used: ${(error as Error).message}`);
  }
}
