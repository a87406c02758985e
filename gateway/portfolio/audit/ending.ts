import { isSuccess, type Message } from '../../message/message.js';
import { Problem } from '../../problems.js';
import type { AuditOutcome } from '../../state/store/schema/audit.js';
import type { Onlooker } from './onlooker.js';

/** How a write ended. */
export interface Ending {
  outcome: AuditOutcome;
  status: number;
  error?: { code: string; detail: string };
  after?: unknown;
  changes?: unknown[];
}

/** `calls` is absent where the gateway itself makes the change. */
export function endingOf(method: string, result: Message | Problem, calls?: Onlooker): Ending {
  const { status } = result;
  if (result instanceof Problem) {
    const { code, detail, extra } = result;
    const changes = Array.isArray(extra.made) ? extra.made : undefined;
    return { outcome: failureOf(result, calls), status, error: { code, detail }, changes };
  }
  if (!isSuccess(status)) return { outcome: failureOf(result, calls), status };

  const outcome = calls?.made === 0 && !calls.doubtful ? 'unchanged' : status === 202 ? 'accepted' : 'succeeded';
  if (result.body === undefined)
    return { outcome, status, after: method === 'POST' || status !== 204 ? undefined : null };
  const after = JSON.parse(result.body);
  return after?.applied === true ? { outcome, status, changes: after.changes } : { outcome, status, after };
}

function failureOf(result: Message | Problem, calls?: Onlooker): AuditOutcome {
  const { code, extra } = result instanceof Problem ? result : { code: '', extra: undefined };
  if (code === 'outcome-unknown') return code;
  if (!calls) return code === 'internal-error' || code === 'store-unavailable' ? 'outcome-unknown' : 'failed';
  if (extra?.rolled_back === true) return 'failed';
  if (calls.doubtful) return 'outcome-unknown';
  return calls.made > 0 ? 'partial' : 'failed';
}
