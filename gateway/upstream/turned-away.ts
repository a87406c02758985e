import { Problem } from '../problems.js';
import { Lost } from './exchange.js';
import { answerOf, type Result, resultOf, type ServiceCall, serviceStatusOf } from './outbound.js';

/** An unsafe call counts from the moment that it leaves. This takes back one that provably had no effect. */
export function withTurnedAway(next: ServiceCall): ServiceCall {
  const judged: ServiceCall = async (outbound) => {
    const result = await resultOf(next, outbound);
    if (hadNoEffect(result)) outbound.errand.unsafeCalls--;
    return answerOf(result);
  };
  return (outbound) => (outbound.safe ? next(outbound) : judged(outbound));
}

function hadNoEffect(result: Result): boolean {
  if (result instanceof Lost) return !result.sent;
  const status = serviceStatusOf(result);
  if (status === undefined) return false;
  return status === 429 || result.status === 429 || (result instanceof Problem && result.code === 'vendor-auth');
}
