import { setTimeout as sleep } from 'node:timers/promises';
import type { Message } from '../message/message.js';
import { Problem } from '../problems.js';
import {
  answerOf,
  type Outbound,
  type Result,
  resultOf,
  retryAfterMs,
  type ServiceCall,
  serviceStatusOf,
} from './outbound.js';

const BACKOFF_MS = [100, 400];
const PASSING = [429, 500, 502, 503, 504];

/** Sends a call that is marked safe up to three times. A timeout has used up the caller's patience already. */
export function withRetries(next: ServiceCall, longestWaitMs: number): ServiceCall {
  const retry = async (first: Result, outbound: Outbound): Promise<Message> => {
    let result = first;
    for (const backoff of BACKOFF_MS) {
      const waitMs = retryAfterMs(result) ?? backoff * (0.5 + Math.random());
      if (!mayPass(result) || waitMs > longestWaitMs || outbound.hangup?.happened) break;
      if (!(result instanceof Problem)) result.stream?.data.destroy();
      await sleep(waitMs);
      result = await resultOf(next, outbound);
    }
    return answerOf(result);
  };
  return (outbound) => {
    // A stream can be sent only once.
    if (!outbound.safe || outbound.message.stream) return next(outbound);
    return next(outbound).then(
      (answer) => (mayPass(answer) ? retry(answer, outbound) : answer),
      (error) => retry(Problem.from(error), outbound),
    );
  };
}

function mayPass(result: Result): boolean {
  return (
    (result instanceof Problem && result.code === 'service-unreachable') ||
    PASSING.includes(serviceStatusOf(result) ?? 0)
  );
}
