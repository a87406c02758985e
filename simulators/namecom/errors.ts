import { STATUS_CODES } from 'node:http';
import type { FastifyInstance } from 'fastify';

const OWN_WORDS: Record<number, string> = {
  402: 'Payment failed',
  403: 'Permission denied',
  429: 'Rate Limit Exceeded',
};

/** Name.com's error has no code: `message` only names the status, and the cause, if any, is in `details`. */
export class Refusal extends Error {
  readonly status: number;
  readonly body: { message: string; details?: string };

  constructor(status: number, details?: string) {
    const message = OWN_WORDS[status] ?? STATUS_CODES[status] ?? 'Error';
    super(details ?? message);
    this.status = status;
    this.body = { message, details };
  }
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new Refusal(404);
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    const { status, body } = error instanceof Refusal ? error : new Refusal(error.statusCode ?? 500, error.message);
    return reply.code(status).send(body);
  });
}
