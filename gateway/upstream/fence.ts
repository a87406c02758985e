import type { ServiceCall } from './outbound.js';

/** The last step before the wire: a request that has lost a lock, however long it has queued since, changes nothing more. */
export function withFence(next: ServiceCall): ServiceCall {
  return (outbound) => {
    const { safe, locks } = outbound;
    if (safe || !locks?.length) return next(outbound);
    return Promise.all(locks.map((lease) => lease.confirm())).then(() => next(outbound));
  };
}
