import { z } from 'zod';

/** ASCII, two labels or more, and no final dot. */
export function isHostName(name: string): boolean {
  return name.length <= 253 && /^((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z][a-z\d-]{1,62}$/i.test(name);
}

/** A name within DNS data, where underscores are allowed. */
export function isDnsName(name: string): boolean {
  return name.length <= 253 && /^[\w-]{1,63}(\.[\w-]{1,63})*$/.test(name);
}

export function tldOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}

export const nameServerList = z.array(z.string().refine(isHostName, 'Not a host name').toLowerCase()).max(13);
