import { Problem } from '../../problems.js';
import type { Database } from '../../state/store/store.js';
import type { RouteRequest } from '../feature.js';
import type { UserCaller } from './callers.js';

/** A key of the config's is no user's: a 403. */
export function userOf(request: RouteRequest): UserCaller {
  const caller = request.caller();
  if (caller.user) return caller as UserCaller;
  throw new Problem('forbidden', "A key of the config's belongs to no user. Sign in, or use a user's key.");
}

/** A key that could make a user or set a password would have a way past its scopes, its expiry and its revocation. */
export function sessionOf(request: RouteRequest): UserCaller & { session: { id: string } } {
  const caller = userOf(request);
  const { session } = caller;
  if (session) return { ...caller, session };
  throw new Problem('forbidden', 'No key can do this. Sign in with POST /v1/session.');
}

export function notAdmin(): Problem {
  return new Problem('forbidden', 'Only an admin can do this.');
}

/** A body can take long to arrive. A change asks again, in its transaction, whether its caller is still let in. */
export async function requireStill(trx: Database, { key, session }: UserCaller, admin = false): Promise<void> {
  const holder = key
    ? trx.selectFrom('user_keys').select('tenant').where('id', '=', key.id)
    : trx.selectFrom('sessions').select('tenant').where('id', '=', String(session?.id));
  const row = await trx.selectFrom('users').select('admin').where('id', 'in', holder).executeTakeFirst();
  if (!row) throw new Problem('unauthorized', `The ${key ? 'key was revoked' : 'session has ended'}.`);
  if (admin && row.admin !== 1) throw notAdmin();
}
