import type { FastifyInstance } from 'fastify';
import { pathOf } from '../frame/request.js';

interface Cause {
  code: number;
  message: string;
}

/** One entry of `errors`. Where it has a `chain`, its own message is general and the reason is in the chain. */
export class Refusal extends Error {
  readonly status: number;
  readonly entry: Cause & { error_chain?: Cause[] };

  constructor(status: number, code: number, message: string, chain?: Cause[]) {
    super([message, ...(chain ?? []).map((cause) => cause.message)].join(': '));
    this.status = status;
    this.entry = { code, message, error_chain: chain };
  }
}

export function invalidRecord(code: number, ...messages: string[]): Refusal {
  const chain = messages.map((message) => ({ code, message }));
  return new Refusal(400, 1004, 'DNS Validation Error', chain);
}

export function success(result: unknown, info?: object): object {
  return { success: true, errors: [], messages: [], result, result_info: info };
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler((request) => {
    throw new Refusal(404, 7000, `No route for ${request.method} ${pathOf(request)}`);
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const { status, entry } =
      error instanceof Refusal ? error : new Refusal(error.statusCode ?? 500, 1000, error.message);
    return reply.code(status).send({ success: false, errors: [entry], messages: [], result: null });
  });
}
