import { domainToUnicode } from 'node:url';

export function isZoneName(name: string): boolean {
  const labels = name.split('.');
  const isLabel = (label: string) => /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/i.test(label);
  return name.length <= 253 && labels.length > 1 && labels.every(isLabel);
}

export function isOwnerName(name: string): boolean {
  return name === '@' || name === '*' || isLabels(name.replace(/^\*\./, ''));
}

/** Absolute with a final dot, or else relative to the zone. */
export function isTarget(name: string): boolean {
  return name === '@' || name === '.' || isLabels(name.replace(/\.$/, ''));
}

export function toUnicode(name: string): string {
  return name.replace(/(?<=^|\.)xn--[^.]+/gi, (label) => domainToUnicode(label) || label);
}

function isLabels(name: string): boolean {
  return name.length <= 253 && name.split('.').every((label) => /^[\w-]{1,63}$/.test(label));
}
