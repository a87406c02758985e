import type { Service } from '../plan/service.js';
import { Problem } from '../problems.js';
import { Lost } from './exchange.js';
import { answerOf, resultOf, retryAfterHeader, type ServiceCall, serviceStatusOf } from './outbound.js';

const TIMEOUT_WEIGHT = 3;

/** After some failures in a row, fails calls at once. Each time the pause is over, one call tries the service. */
export function withBreaker(next: ServiceCall, { failures, pauseMs }: NonNullable<Service['breaker']>): ServiceCall {
  let inARow = 0;
  let pausedUntil = 0;
  let trying = false;

  return async (outbound) => {
    const open = inARow >= failures;
    if (open && (trying || Date.now() < pausedUntil)) {
      throw new Problem('service-unreachable', 'The service keeps failing, so it was not asked. Nothing was sent.', {
        headers: retryAfterHeader(Math.max(pausedUntil - Date.now(), 1)),
        reason: 'the breaker is open',
      });
    }
    trying ||= open;
    const started = Date.now();
    const result = await resultOf(next, outbound);
    if (open) trying = false;

    const status = serviceStatusOf(result);
    if (result instanceof Lost ? result.code !== 'caller-gone' : (status ?? 0) >= 500) {
      // A service that hangs costs each caller the whole timeout, so it is given up sooner and for longer.
      const hung = result instanceof Lost && result.code === 'service-timeout';
      inARow += hung ? TIMEOUT_WEIGHT : 1;
      pausedUntil = Date.now() + Math.max(pauseMs, hung ? Date.now() - started : 0);
    } else if (status !== undefined) {
      inARow = 0;
    }
    return answerOf(result);
  };
}
