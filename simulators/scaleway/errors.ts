import type { FastifyInstance } from 'fastify';

/** Failures of the domain service have only a `message`. Platform-wide ones add a `type` and its fields. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: object;

  constructor(status: number, message: string, fields: object = {}) {
    super(message);
    this.status = status;
    this.body = { message, ...fields };
  }
}

export interface BadArgument {
  argument_name: string;
  reason: 'required' | 'format' | 'constraint' | 'unknown';
  help_message: string;
}

export function invalidArguments(details: BadArgument[]): Refusal {
  return new Refusal(400, 'invalid argument(s)', { type: 'invalid_arguments', details });
}

export function invalid(name: string, help: string, reason: BadArgument['reason'] = 'constraint'): Refusal {
  return invalidArguments([{ argument_name: name, reason, help_message: help }]);
}

export function notFound(resource: string, id: string): Refusal {
  return new Refusal(404, 'resource is not found', { type: 'not_found', resource, resource_id: id });
}

export function transient(resource: string, id: string, state: string): Refusal {
  const fields = { type: 'transient_state', resource, resource_id: id, current_state: state };
  return new Refusal(409, 'resource is in a transient state', fields);
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new Refusal(404, 'Not Found');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const { status, body } = error instanceof Refusal ? error : new Refusal(error.statusCode ?? 500, error.message);
    return reply.code(status).send(body);
  });
}
