import type { FastifyInstance } from 'fastify';

export interface FieldError {
  code: string;
  message: string;
  path: string;
}

/** GoDaddy's error: `{code, message}`, and `fields` or `retryAfterSec` where they apply. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: { code: string; message: string };

  constructor(status: number, code: string, message: string, more?: { fields?: FieldError[]; retryAfterSec?: number }) {
    super(message);
    this.status = status;
    this.body = { code, message, ...more };
  }
}

export function invalidBody(fields: FieldError[]): Refusal {
  const paths = fields.slice(0, 3).map(({ path }) => path);
  return new Refusal(422, 'INVALID_BODY', `The request does not fit the schema at ${paths.join(', ')}`, { fields });
}

export function accessDenied(): Refusal {
  return new Refusal(403, 'ACCESS_DENIED', 'The authenticated user is not allowed access');
}

export function missingNameServer(): Refusal {
  return new Refusal(422, 'MISSING_NAME_SERVER', 'At least two name servers are required');
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'NOT_FOUND', 'There is no method to handle this request');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    if (error instanceof Refusal) return reply.code(error.status).send(error.body);
    const status = error.statusCode ?? 500;
    return reply
      .code(status)
      .send({ code: status < 500 ? 'BAD_REQUEST' : 'INTERNAL_SERVER_ERROR', message: error.message });
  });
}
