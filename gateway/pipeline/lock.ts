import type { Binding } from '../plan/route.js';
import type { Account } from '../upstream/accounts.js';
import type { Parts } from './parts.js';
import type { Step } from './stage.js';
import { Template } from './template.js';
import { tenantOf } from './visit.js';

/** `(x-proxy-lock)`: one request at a time for each key and account. */
export function withLock({ lock }: Binding, account: Account | undefined, next: Step, parts: Parts): Step {
  if (lock === undefined) return next;
  const template = new Template(lock);

  return (request, visit) => {
    const key = lockKey(
      account ? account.identity : { tenant: tenantOf(visit, parts).id },
      template.fill(visit.scene.request.params),
    );
    if (visit.locks.some((lease) => lease.key === key)) return next(request, visit);
    return parts.locks.withLock(key, async (lease) => {
      const outer = visit.locks;
      visit.locks = [...outer, lease];
      try {
        return await next(request, visit);
      } finally {
        visit.locks = outer;
      }
    });
  };
}

export function lockKey(owner: string | { tenant: string }, name: string): string {
  return JSON.stringify([owner, name]);
}
