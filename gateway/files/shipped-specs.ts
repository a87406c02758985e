import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

export const SHIPPED_API = 'builtin:api.raml';

/** Root specs that are written on top of the shipped API. */
const PROTOCOLS = 'protocols';

/** What a config with no `spec` serves, by the names that `spec` takes. */
export function shippedSpecs(shippedRoot: string): string[] {
  const folder = join(shippedRoot, 'spec', PROTOCOLS);
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => /^[^.].*\.raml$/.test(name)) : [];
  return [SHIPPED_API, ...files.sort().map((name) => `builtin:${PROTOCOLS}/${name}`)];
}

/** A shipped protocol has one extension, of its own name. Any other spec gives none. */
export function protocolExtension(spec: string): string[] {
  return spec.startsWith(`builtin:${PROTOCOLS}/`) ? [spec.replace(':', ':extensions/')] : [];
}
