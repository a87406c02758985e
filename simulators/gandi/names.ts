import { z } from 'zod';

/** A host name in ASCII with at least two labels and no final dot. */
export function isHostName(name: string): boolean {
  const labels = name.split('.');
  const isLabel = (label: string) => /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/i.test(label);
  return name.length <= 253 && labels.length > 1 && labels.every(isLabel) && !/\.\d+$/.test(name);
}

/** A name without a final dot as DNS data may hold it, underscores included. */
export function isDnsName(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => /^[\w-]{1,63}$/.test(label));
}

export function tldOf(fqdn: string): string {
  return fqdn.slice(fqdn.indexOf('.') + 1);
}

export const hostName = z.string().refine(isHostName, 'Not a valid domain name').toLowerCase();

export const nameserverList = z.array(hostName).min(1).max(13);

export const emailAddress = z.email({ pattern: z.regexes.html5Email, abort: true }).regex(/@.+\./, 'Needs a domain');
