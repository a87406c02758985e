import type { FastifyInstance } from 'fastify';
import type { Settings } from './settings.js';

const UNAVAILABLE_PAGE =
  '<html><head><title>503 Service Temporarily Unavailable</title></head><body><h1>503 Service Temporarily Unavailable</h1></body></html>';

/** An answer with `status: "ERROR"`. The 2024 form shows only its message. */
export class Refusal extends Error {
  readonly code: string;
  readonly status: number;
  readonly details: object;

  constructor(code: string, message: string, status = 400, details: object = {}) {
    super(message);
    this.code = code;
    this.status = status;
    this.details = details;
  }
}

export class TooFast extends Refusal {
  readonly seconds: number;

  constructor(status: 429 | 503, waitMs: number) {
    super('RATE_LIMIT_EXCEEDED', 'Rate limit exceeded.', status);
    this.seconds = Math.max(1, Math.ceil(waitMs / 1000));
  }
}

export function invalid(message: string): Refusal {
  return new Refusal('INVALID_REQUEST', message);
}

export function answerErrors(app: FastifyInstance, settings: Settings): void {
  app.setNotFoundHandler(() => {
    throw new Refusal('NOT_FOUND', 'There is no such call.', 404);
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const refusal = error instanceof Refusal ? error : new Refusal('FAILED', error.message, error.statusCode ?? 500);
    const { status, message, code, details } = refusal;
    if (status === 503) return reply.code(503).type('text/html').send(UNAVAILABLE_PAGE);
    const body = { status: 'ERROR', message };
    if (settings.form === 2026) {
      const type = status === 429 ? 'wait_and_retry' : 'fix_request';
      Object.assign(body, { code, ...details, next_action: { type, hint: message } });
    }
    if (refusal instanceof TooFast) {
      if (settings.retryAfterHeader) reply.header('retry-after', refusal.seconds);
      else Object.assign(body, { ttlRemaining: refusal.seconds });
    }
    return reply.code(status === 400 && settings.errorsAs200 ? 200 : status).send(body);
  });
}
