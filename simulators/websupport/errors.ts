import type { FastifyInstance, FastifyRequest } from 'fastify';

/** Messages by field name. */
export type FieldErrors = Record<string, string[]>;

export class Refusal extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

/** Comes from the layer in front of both versions, so it has v1's shape on v2 too. */
export class FrontRefusal extends Refusal {}

export class NotFound extends Refusal {
  constructor(what: string) {
    super(404, `${what} not found.`);
  }
}

export class Invalid extends Error {
  readonly errors: FieldErrors;

  constructor(errors: FieldErrors) {
    super(JSON.stringify(errors));
    this.errors = errors;
  }
}

export function invalid(field: string, message: string): Invalid {
  return new Invalid({ [field]: [message] });
}

export function found<T>(item: T | undefined, what: string): T {
  if (item === undefined) throw new NotFound(what);
  return item;
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new FrontRefusal(404, 'Route not found.');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, request, reply) => {
    const v2 = request.url.startsWith('/v2/') && !(error instanceof FrontRefusal);
    if (error instanceof Invalid) {
      if (v2) return reply.code(422).send(violations(error.errors));
      return reply.code(400).send({ status: 'error', item: null, errors: error.errors });
    }
    const status = error instanceof Refusal ? error.status : (error.statusCode ?? 500);
    const message = localised(error, request);
    const body = v2
      ? { type: '/errors/httpException', status, title: message, key: 'http' }
      : { code: status, message };
    return reply.code(status).send(body);
  });
}

function violations(errors: FieldErrors): object {
  return {
    type: '/errors/validation',
    status: 422,
    title: 'Validation failed.',
    violations: Object.entries(errors).map(([propertyPath, messages]) => ({ propertyPath, errors: messages })),
    data: {},
  };
}

function localised(error: Error, { headers }: FastifyRequest): string {
  return error instanceof NotFound && headers['accept-language'] !== 'en_us' ? 'Položka sa nenašla.' : error.message;
}
