import type { Outcome } from '../../sandbox/sandbox.js';
import type { Message } from '../message/message.js';
import { Problem } from '../problems.js';
import { Lost } from '../upstream/exchange.js';
import type { Errand } from './visit.js';

/** The message that a script left, or else the problem that it ended with. */
export function messageOf(outcome: Outcome, failureHeaders?: Problem['headers']): Message {
  if (outcome.kind === 'done') return outcome.message;
  if (outcome.kind === 'unreadable') throw unreadable(outcome.reason);
  if (outcome.kind === 'failed') {
    const { status, code, detail, extra } = outcome.failure;
    throw new Problem(code, detail, { status, extra, headers: failureHeaders });
  }
  throw scriptFailed(outcome.kind === 'crashed' ? `${outcome.at}: ${outcome.reason}` : 'a call failed');
}

export function scriptFailed(reason: string): Problem {
  return new Problem('script-failed', "A script of this route failed. The gateway's log has its line.", { reason });
}

export function unreadable(why: string): Problem {
  return new Lost('service-unreadable', `the body is ${why}`, true);
}

export function outcomeUnknown({ code, reason, extra }: Problem): Problem {
  const detail =
    'A change was sent to the service, and how it ended is not known. ' +
    'Read the resource, or its list, to see whether it was made before you send this again.';
  return new Problem('outcome-unknown', detail, { extra, reason: `${code}: ${reason}` });
}

/** After an unsafe call, a 500 would invite the caller to send again what may already have been done. */
export function finalProblem(error: unknown, { committed, unsafeCalls }: Errand): Problem {
  const problem = Problem.from(error);
  const died = problem.code === 'script-failed' || problem.code === 'internal-error';
  return died && committed && unsafeCalls > 0 ? outcomeUnknown(problem) : problem;
}
