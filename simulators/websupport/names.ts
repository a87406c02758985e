import { z } from 'zod';

/** In ASCII, with at least two labels and no final dot. */
export function isDomain(name: string): boolean {
  const labels = name.split('.');
  const isLabel = (label: string) => /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/i.test(label);
  return name.length <= 253 && labels.length > 1 && labels.every(isLabel) && !/\.\d+$/.test(name);
}

/** Underscores are allowed; a final dot is not. */
export function isBareName(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => /^[\w-]{1,63}$/.test(label));
}

export function isOwnerName(name: string): boolean {
  return name === '@' || name === '*' || isBareName(name.replace(/^\*\./, ''));
}

export const domainName = z.string().refine(isDomain, 'This domain cannot be used.').toLowerCase();
