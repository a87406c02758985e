import { isRead } from '../../message/methods.js';
import type { Account } from '../../upstream/accounts.js';
import { isGrant } from '../../upstream/grant.js';
import type { Outbound } from '../../upstream/outbound.js';

/**
 * Whether the spec says that a call changes nothing. A method alone does not, since some services buy by GET, and
 * neither does `safe`, since a write may be safe to repeat.
 */
export function onlyReads({ name, method, safe, scene }: Outbound, account: Account): boolean {
  if (isGrant(account)) return true;
  const isSafeRead = safe && (method === 'POST' || isRead(method));
  if (name !== undefined) return isSafeRead;
  // A target stands for its route.
  return isRead(scene.method) && (isSafeRead || isRead(method));
}
