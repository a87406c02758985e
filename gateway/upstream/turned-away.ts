import { Problem } from '../problems.js';
import { Lost } from './exchange.js';
import { answerOf, type Outbound, type Result, resultOf, type ServiceCall, serviceStatusOf } from './outbound.js';

/** An unsafe call counts from the moment that it leaves. This takes back one that provably had no effect. */
export function withTurnedAway(next: ServiceCall): ServiceCall {
  const judged: ServiceCall = async (outbound) => {
    const { errand } = outbound;
    errand.unsafeCallsOut = (errand.unsafeCallsOut ?? 0) + 1;
    const result = await resultOf(next, outbound);
    errand.unsafeCallsOut--;
    if (hadNoEffect(result)) errand.unsafeCalls--;
    return answerOf(result);
  };
  return (outbound) => (outbound.safe ? next(outbound) : judged(outbound));
}

/**
 * Gives the function that says whether anything may have been changed since now. A flow's calls run side by side, so
 * those that are still out are no part of the starting count: one that was taken back would hide one that was made.
 */
export function watchEffects(errand: Outbound['errand']): () => boolean {
  const settled = errand.unsafeCalls - (errand.unsafeCallsOut ?? 0);
  return () => errand.unsafeCalls > settled;
}

function hadNoEffect(result: Result): boolean {
  if (result instanceof Lost) return !result.sent;
  const status = serviceStatusOf(result);
  if (status === undefined) return false;
  return status === 429 || result.status === 429 || (result instanceof Problem && result.code === 'vendor-auth');
}
