import { createHash } from 'node:crypto';
import type { DataKey } from './data-keys.js';
import { seal, unseal } from './seal.js';

/**
 * What the vault stores: `KEY.PLACE.SEALED`, which are the data key's id, a hash of what the text is bound to, and the
 * text sealed for that hash. So a rotation can seal it anew without knowing its row. The format is kept.
 */
export interface SealedText {
  keyId: number;
  place: string;
  body: string;
}

export function placeOf(boundTo: string): string {
  return createHash('sha256').update(boundTo).digest('base64url');
}

export function writeSealed(text: string, { id, secret }: DataKey, place: string): string {
  return `${id}.${place}.${seal(text, secret, place)}`;
}

export function parseSealed(stored: string): SealedText {
  const [keyId, place = '', body = ''] = stored.split('.');
  return { keyId: Number(keyId), place, body };
}

export function openSealed({ keyId, place, body }: SealedText, keys: DataKey[]): string | undefined {
  const key = keys.find(({ id }) => id === keyId);
  return key && unseal(body, key.secret, place);
}
