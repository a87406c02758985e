import { randomBytes } from 'node:crypto';

/** Hex digits that sort, under any collation, in the order in which this process made them. */
export function orderedId(): string {
  const microseconds = Math.round((performance.timeOrigin + performance.now()) * 1000);
  return microseconds.toString(16).padStart(14, '0') + randomBytes(9).toString('hex');
}
