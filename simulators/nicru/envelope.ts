import type { FastifyInstance, FastifyReply } from 'fastify';
import { element } from '../frame/write-xml.js';
import { Failure, GrantRefused } from './errors.js';

export function succeed(reply: FastifyReply, data: string[] = []): FastifyReply {
  return send(reply, [element('status', 'success'), ...(data.length > 0 ? [element('data', data)] : [])]);
}

export function answerErrors(app: FastifyInstance): void {
  app.setNotFoundHandler(() => {
    throw new Failure('noRoute', 'There is no such call.');
  });
  app.setErrorHandler((error: Error & { statusCode?: number }, _request, reply) => {
    if (error instanceof GrantRefused) return reply.code(error.status).send({ error: error.message });
    const kind = (error.statusCode ?? 500) < 500 ? 'badRequest' : 'internal';
    const { code, status, message } = error instanceof Failure ? error : new Failure(kind, error.message);
    const errors = element('errors', [element('error', ` ${message} `, { code })]);
    return send(reply.code(status), [element('status', 'fail'), errors]);
  });
}

function send(reply: FastifyReply, children: string[]): FastifyReply {
  const document = `<?xml version="1.0" encoding="UTF-8" ?>\n${element('response', children)}\n`;
  return reply.type('text/xml; charset=utf-8').send(document);
}
