import { z } from 'zod';
import { isHostName, isRecordName } from '../frame/names.js';

export function isOwnerName(name: string): boolean {
  return name === '@' || isRecordName(name);
}

export const domainName = z.string().refine(isHostName, 'This domain cannot be used.').toLowerCase();
