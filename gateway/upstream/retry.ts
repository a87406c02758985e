import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../problems.js';
import { answerOf, type Result, resultOf, retryAfterMs, type ServiceCall, serviceStatusOf } from './outbound.js';

const BACKOFF_MS = [100, 400];
const PASSING = [429, 500, 502, 503, 504];

/** Sends a call that is marked safe up to three times. A timeout has used up the caller's patience already. */
export function withRetries(next: ServiceCall, longestWaitMs: number): ServiceCall {
  const retrying: ServiceCall = async (outbound) => {
    let result = await resultOf(next, outbound);
    for (const backoff of BACKOFF_MS) {
      const waitMs = retryAfterMs(result) ?? backoff * (0.5 + Math.random());
      if (!mayPass(result) || waitMs > longestWaitMs || outbound.hangup?.happened) break;
      if (!(result instanceof Problem)) result.stream?.data.destroy();
      await sleep(waitMs);
      result = await resultOf(next, outbound);
    }
    return answerOf(result);
  };
  // A stream can be sent only once.
  return (outbound) => (outbound.safe && !outbound.message.stream ? retrying(outbound) : next(outbound));
}

function mayPass(result: Result): boolean {
  return (
    (result instanceof Problem && result.code === 'service-unreachable') ||
    PASSING.includes(serviceStatusOf(result) ?? 0)
  );
}
