import { z } from 'zod';

export const hostName = z
  .string()
  .max(253)
  .regex(/^((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z][a-z\d-]{1,62}$/i, 'Must be a punycode name without a final dot')
  .toLowerCase();

export const nameserverList = z.array(hostName).min(2).max(13);

export function splitName(name: string): { sld: string; tld: string } {
  const dot = name.indexOf('.');
  return { sld: name.slice(0, dot), tld: name.slice(dot + 1) };
}
