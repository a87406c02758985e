import { badParameter } from './errors.js';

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

export function tldOf(name: string): string {
  return name.slice(name.indexOf('.') + 1);
}

export function readNameservers(list: string): string[] {
  const names = list.toLowerCase().split(',');
  if (names.length >= 2 && names.length <= 12 && names.every(isHostName)) return names;
  throw badParameter('Nameservers', 'give 2 to 12 host names, with commas between them');
}
