import { domainToASCII, domainToUnicode } from 'node:url';
import { z } from 'zod';

/** Scaleway speaks Unicode: a label that decodes as punycode is not a name to it. */
export function isName(name: string): boolean {
  const labels = name.split('.');
  const ascii = labels.map((label) => (/\P{ASCII}/u.test(label) ? domainToASCII(label) : label));
  return (
    labels.every((label) => /^[\p{L}\p{M}\p{N}_/-]+$/u.test(label) && !isPunycode(label)) &&
    ascii.every((label) => label.length >= 1 && label.length <= 63) &&
    ascii.join('.').length <= 253
  );
}

export const domainName = z
  .string()
  .toLowerCase()
  .refine((name) => name.includes('.') && isName(name), 'must be a domain name, in Unicode');

/** Seeding and inspection take either form of a name. */
export function unicode(name: string): string {
  const converted = domainToUnicode(name);
  if (isName(converted)) return converted;
  throw new Error(`Give ${JSON.stringify(name)} as a domain name without a final dot.`);
}

function isPunycode(label: string): boolean {
  return /^xn--/i.test(label) && /\P{ASCII}/u.test(domainToUnicode(label));
}
