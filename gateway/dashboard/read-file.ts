import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import type { PageFile, ServedFile } from './files.js';

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  // With no policy allowed, the browser itself refuses to make markup of any text.
  "require-trusted-types-for 'script'",
  "trusted-types 'none'",
].join('; ');

export async function readServedFile({ name, type }: PageFile): Promise<ServedFile> {
  const body = await readFile(new URL(`assets/${name}`, import.meta.url));
  return {
    body,
    headers: {
      'content-type': type,
      'content-security-policy': POLICY,
      'x-content-type-options': 'nosniff',
      'x-frame-options': 'DENY',
      'referrer-policy': 'same-origin',
      'cache-control': 'no-cache',
      etag: `"${createHash('sha256').update(body).digest('base64url')}"`,
    },
  };
}
