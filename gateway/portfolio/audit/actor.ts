import type { Caller } from '../../access/keys.js';
import type { Tenant } from '../../access/tenant.js';
import { isSuccess, type Message } from '../../message/message.js';
import type { AuditRow } from '../../state/store/schema/audit.js';
import type { UserCaller } from '../users/callers.js';

/** Who made a write, and in whose log it stands. */
export interface Actor {
  tenant: Tenant;
  shown: Pick<AuditRow, 'user_email' | 'key_name' | 'key_id'>;
  secret?: string;
}

export function actorOf(caller: Caller): Actor {
  const { tenant, secret, name, user, key } = caller as Caller & Partial<UserCaller>;
  const key_name = user ? (key?.name ?? null) : name;
  return { tenant, secret, shown: { user_email: user?.email ?? null, key_name, key_id: key?.id ?? null } };
}

/** A request with no caller, such as a sign-in or a sign-up, is that of the user whom its answer shows. */
export function actorIn({ status, body }: Message): Actor | undefined {
  const answer = isSuccess(status) && body !== undefined ? JSON.parse(body) : undefined;
  const { id, email } = answer?.user ?? answer ?? {};
  if (typeof id !== 'string' || typeof email !== 'string') return undefined;
  return { tenant: { id, accounts: [] }, shown: { user_email: email, key_name: null, key_id: null } };
}
