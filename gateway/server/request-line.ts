import type { IncomingMessage } from 'node:http';
import type { LogRedactor } from '../access/log-redactor.js';
import type { Errand } from '../pipeline/visit.js';
import type { Problem } from '../problems.js';
import type { Log } from './log.js';
import { pathOf } from './request-target.js';

interface Ended {
  request: IncomingMessage;
  errand: Errand;
  status: number;
  problem: Problem | undefined;
  ms: number;
}

const [INFO, WARN, ERROR] = [30, 40, 50];

/**
 * Writes the line that pino would, without its search for serializers. No header, query or body is logged: any of them
 * may hold a secret.
 */
export function logRequest(log: Log, { request, errand, status, problem, ms }: Ended, redact: LogRedactor): void {
  const level = status >= 500 ? ERROR : errand.notes.length > 0 ? WARN : INFO;
  if (level < log.logger.levelVal) return;
  const reasons = problem?.reason ? [problem.reason, ...errand.notes] : errand.notes;
  const tenant = errand.caller?.tenant;
  const line = {
    level,
    time: Date.now(),
    request_id: errand.id,
    method: request.method,
    path: redact(pathOf(request), tenant),
    status,
    ms: Math.round(ms * 10) / 10,
    key: errand.caller?.name,
    trace_id: errand.trace?.id,
    code: problem?.code,
    reason: reasons.length > 0 ? redact(reasons.join('; '), tenant).slice(0, 2000) : undefined,
    msg: 'request',
  };
  log.write(`${JSON.stringify(line)}\n`);
}
