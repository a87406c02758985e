import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';

export const ABSENT = 'absent';
export const LARGEST_FILE = 32 * 1024 * 1024;

export function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** The `.raml` files directly in a folder, in an order that no locale changes. Hidden ones are editors' leavings. */
export function listRaml(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => /\.raml$/i.test(name) && !name.startsWith('.'))
    .sort();
}

export function listingDigest(names: string[]): string {
  return `folder ${digest(names.join('/'))}`;
}

/** What the compiler would record if it read this file or listed this folder now. */
export function fingerprint(path: string): string {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return listingDigest(listRaml(path));
    return stats.isFile() && stats.size <= LARGEST_FILE ? digest(readFileSync(path)) : ABSENT;
  } catch {
    return ABSENT;
  }
}
