import { STATUS_CODES } from 'node:http';
import type { FastifyInstance } from 'fastify';

export interface FieldError {
  location: 'header' | 'path' | 'querystring' | 'body';
  name: string;
  description: string;
}

/** Gandi's general error: `{code, message, object, cause}`. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: object;

  constructor(status: number, message: string, object?: string) {
    super(message);
    const cause = STATUS_CODES[status] ?? 'Error';
    this.status = status;
    this.body = { code: status, message, object: object ?? `HTTP${cause.replaceAll(' ', '')}`, cause };
  }
}

/** Gandi's validation error, a 400: `{status: "error", errors}`. */
export class Invalid extends Error {
  readonly status = 400;
  readonly body: { status: 'error'; errors: FieldError[] };

  constructor(errors: FieldError[]) {
    super(errors.map(({ name, description }) => `${name}: ${description}`).join('; '));
    this.body = { status: 'error', errors };
  }
}

export function invalid(name: string, description: string, location: FieldError['location'] = 'body'): Invalid {
  return new Invalid([{ location, name, description }]);
}

export function notFound(): Refusal {
  return new Refusal(404, 'The resource could not be found.');
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw notFound();
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const known = error instanceof Refusal || error instanceof Invalid;
    const { status, body } = known ? error : new Refusal(error.statusCode ?? 500, error.message);
    return reply.code(status).type('application/json; charset=UTF-8').send(JSON.stringify(body));
  });
}
