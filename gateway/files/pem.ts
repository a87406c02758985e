import { X509Certificate } from 'node:crypto';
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
