import { isHostName } from '../frame/names.js';
import { badParameter } from './errors.js';

export function readNameservers(list: string): string[] {
  const names = list.toLowerCase().split(',');
  if (names.length >= 2 && names.length <= 12 && names.every(isHostName)) return names;
  throw badParameter('Nameservers', 'give 2 to 12 host names, with commas between them');
}
