import { Problem } from '../problems.js';
import type { Errand } from './visit.js';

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
