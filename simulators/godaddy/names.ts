import { z } from 'zod';

/** ASCII, two labels or more, and no final dot. */
export function isHostName(name: string): boolean {
  return name.length <= 253 && /^((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z][a-z\d-]{1,62}$/i.test(name);
}

export const nameServerList = z.array(z.string().refine(isHostName, 'Not a host name').toLowerCase()).max(13);
