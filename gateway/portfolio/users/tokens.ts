import { createHash, randomBytes } from 'node:crypto';

/** By these a secret scanner, and the gateway, know one at sight. */
const PREFIXES = { key: 'rbk_', session: 'rbs_', setup: 'rbt_' };
type Kind = keyof typeof PREFIXES;

export function newToken(kind: Kind): string {
  return PREFIXES[kind] + randomBytes(24).toString('hex');
}

/** What has not even the form is refused without asking the database. */
export function isToken(kind: Kind, text: string): boolean {
  return text.startsWith(PREFIXES[kind]) && /^\w{4}[\da-f]{48}$/.test(text);
}

/** A token has 192 random bits, so a fast hash hides it well enough. */
export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
