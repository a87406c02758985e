import { isRecordName } from '../frame/names.js';

const LABEL = /^(?!-)[a-z\d-]{1,63}(?<!-)$/i;

/** Two labels or more, in ASCII, with no final dot. */
export function isHostName(name: string): boolean {
  const labels = name.split('.');
  return name.length <= 253 && labels.length > 1 && labels.every((label) => LABEL.test(label));
}

export function isRowName(name: string): boolean {
  return name === '' || isRecordName(name);
}

export function isHandle(name: string): boolean {
  return /^[A-Z\d-]{1,30}$/.test(name);
}
