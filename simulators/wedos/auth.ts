import { createHash } from 'node:crypto';
import { refuse } from './codes.js';
import { pragueTime } from './dates.js';
import type { Envelope } from './envelope.js';

export type Credentials = { user: string; password: string };

/** The hash is good for the current hour in Prague only, with no grace when the hour turns. */
export function authenticate({ user, auth }: Envelope, accepted: Credentials, now: number): void {
  const hour = pragueTime(now).slice(11, 13);
  if (user !== accepted.user || auth !== sha1(user + sha1(accepted.password) + hour)) refuse(2050);
}

function sha1(text: string): string {
  return createHash('sha1').update(text).digest('hex');
}
