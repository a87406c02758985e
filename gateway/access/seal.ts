import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from 'node:crypto';

const CIPHER = 'aes-256-gcm';
const SALT_BYTES = 16;
const TAG_BYTES = 16;

/**
 * Encrypts text under a secret, bound to `place` so that it opens nowhere else. The result is stored, so its
 * format is kept: base64 of salt, tag and ciphertext, with the key and nonce from HKDF-SHA256.
 */
export function seal(text: string, secret: string, place: string): string {
  const salt = randomBytes(SALT_BYTES);
  const cipher = createCipheriv(CIPHER, ...derive(secret, salt, place));
  const hidden = Buffer.concat([cipher.update(text), cipher.final()]);
  return Buffer.concat([salt, cipher.getAuthTag(), hidden]).toString('base64');
}

/** Undefined under another secret or place, or if it was tampered with. */
export function unseal(sealed: string, secret: string, place: string): string | undefined {
  const bytes = Buffer.from(sealed, 'base64');
  try {
    const decipher = createDecipheriv(CIPHER, ...derive(secret, bytes.subarray(0, SALT_BYTES), place), {
      authTagLength: TAG_BYTES,
    });
    decipher.setAuthTag(bytes.subarray(SALT_BYTES, SALT_BYTES + TAG_BYTES));
    return Buffer.concat([decipher.update(bytes.subarray(SALT_BYTES + TAG_BYTES)), decipher.final()]).toString();
  } catch {
    return undefined;
  }
}

function derive(secret: string, salt: Buffer, place: string): [key: Buffer, nonce: Buffer] {
  const bytes = Buffer.from(hkdfSync('sha256', secret, salt, place, 44));
  return [bytes.subarray(0, 32), bytes.subarray(32)];
}
