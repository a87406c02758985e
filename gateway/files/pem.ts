import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { decodeText } from './decode-text.js';

/** Its message continues a sentence whose subject is the file. */
export class PemError extends Error {}

/** At least one, from PEM as any editor saves it, or from DER as Windows exports it. */
export function readCertificates(file: string): X509Certificate[] {
  const bytes = readBytes(file);
  const blocks = textOf(bytes).match(/-----BEGIN CERTIFICATE-----[^-]*(?:-----END CERTIFICATE-----)?/g);
  try {
    return (blocks ?? [bytes]).map((block) => new X509Certificate(block));
  } catch {
    throw new PemError(blocks ? 'holds a damaged certificate' : 'holds no certificate in PEM or DER');
  }
}

/** From PEM, where certificates may stand beside it. */
export function readPrivateKey(file: string): KeyObject {
  const text = textOf(readBytes(file));
  if (/BEGIN ENCRYPTED|Proc-Type: 4,ENCRYPTED/.test(text))
    throw new PemError('holds a key with a passphrase. "openssl pkey -in OLD -out NEW" removes that');
  try {
    return createPrivateKey(text);
  } catch {
    throw new PemError('holds no private key in PEM');
  }
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new PemError(`cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

/** The comments around the blocks may be in any code page. */
function textOf(bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch {
    return bytes.toString('latin1');
  }
}
