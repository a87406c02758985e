import type { FastifyInstance } from 'fastify';

const CODES: Record<number, string> = {
  400: 'INVALID_INPUT',
  401: 'UNAUTHORIZED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  405: 'METHOD_NOT_ALLOWED',
  406: 'NOT_ACCEPTABLE',
  409: 'CONFLICT',
  415: 'UNSUPPORTED_MEDIA_TYPE',
  429: 'TOO_MANY_REQUESTS',
};

export class Refusal extends Error {
  readonly status: number;
  readonly details?: object;

  constructor(status: number, message: string, details?: object) {
    super(message);
    this.status = status;
    this.details = details;
  }
}

export function invalid(field: string, message: string): Refusal {
  return new Refusal(400, `Invalid ${field}: ${message}`, { field });
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'Route not found');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const { status, message, details } =
      error instanceof Refusal ? error : new Refusal(error.statusCode ?? 500, error.message);
    return reply.code(status).send({ errors: [{ code: CODES[status] ?? 'INTERNAL_ERROR', message, details }] });
  });
}
