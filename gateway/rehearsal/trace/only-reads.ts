import type { Account } from '../../upstream/accounts.js';
import { isGrant } from '../../upstream/grant.js';
import type { Outbound } from '../../upstream/outbound.js';

const READS = ['GET', 'HEAD', 'OPTIONS'];

/**
 * Whether the spec says that a call changes nothing. A method alone does not, since some services buy by GET, and
 * neither does `safe`, since a write may be safe to repeat.
 */
export function onlyReads({ name, method, safe, scene }: Outbound, account: Account): boolean {
  if (isGrant(account)) return true;
  const isSafeRead = safe && (method === 'POST' || READS.includes(method));
  if (name !== undefined) return isSafeRead;
  // A target stands for its route.
  return READS.includes(scene.method) && (isSafeRead || READS.includes(method));
}
