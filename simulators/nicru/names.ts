import { domainToUnicode } from 'node:url';
import { isDnsName, isRecordName } from '../frame/names.js';

export function isZoneName(name: string): boolean {
  const labels = name.split('.');
  const isLabel = (label: string) => /^[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/i.test(label);
  return name.length <= 253 && labels.length > 1 && labels.every(isLabel);
}

export function isOwnerName(name: string): boolean {
  return name === '@' || isRecordName(name);
}

/** Absolute with a final dot, or else relative to the zone. */
export function isTarget(name: string): boolean {
  return name === '@' || name === '.' || isDnsName(name.replace(/\.$/, ''));
}

export function toUnicode(name: string): string {
  return name.replace(/(?<=^|\.)xn--[^.]+/gi, (label) => domainToUnicode(label) || label);
}
