import { randomUUID } from 'node:crypto';
import { METHODS, STATUS_CODES } from 'node:http';
import type { ServerOptions } from 'node:https';
import type { Socket } from 'node:net';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest, type HTTPMethods } from 'fastify';
import type { Logger } from 'pino';
import type { CorsConfig } from '../config/read-cors.js';
import { hasDotSegment } from '../message/segment.js';
import { decodeSegment, dotSegment } from '../pipeline/template.js';
import { Problem } from '../problems.js';
import { allowOrigins } from './cors.js';
import { notFound } from './mount-route.js';
import { pathOf } from './request-target.js';
import type { Traffic } from './traffic.js';

/** A Fastify server on which what cannot be read as a request gets a problem document. */
export function createServer(traffic: Traffic, logger: Logger, options?: ServerOptions): FastifyInstance {
  return Fastify({
    // The rest of the gateway uses nothing in which the two servers differ.
    ...((options?.cert ? { https: options } : { http: options }) as object),
    // No route has a schema, and Fastify's own compilers take long to load.
    schemaController: { compilersFactory: { buildValidator: noSchemas, buildSerializer: noSchemas } },
    exposeHeadRoutes: true,
    return503OnClosing: false,
    forceCloseConnections: 'idle',
    routerOptions: { maxParamLength: 8192, querystringParser: () => ({}) },
    frameworkErrors: (_error, request, reply) =>
      refuse(
        traffic,
        request,
        reply,
        new Problem('malformed-request', 'The path is too long, or is not percent-encoded UTF-8.'),
      ),
    clientErrorHandler: (error, socket) => refuseGarbled(error.code, socket, logger),
  });
}

/** One with no routes yet, on which every refusal is a problem document. It never listens: a `Port` does. */
export function createRouter(traffic: Traffic, logger: Logger, cors?: CorsConfig): FastifyInstance {
  const app = createServer(traffic, logger);
  if (cors) allowOrigins(app, traffic, cors);
  // A hook, because Fastify would judge the body of an unknown route before it reached a not-found handler.
  app.addHook('onRequest', (request, reply, next) => {
    if (request.is404) refuse(traffic, request, reply, unrouted(app, pathOf(request.raw)));
    else next();
  });
  app.setErrorHandler((error, request, reply) => refuse(traffic, request, reply, Problem.from(error)));
  return app;
}

function refuse(traffic: Traffic, request: FastifyRequest, reply: FastifyReply, problem: Problem): void {
  reply.hijack();
  void traffic.serve(request.raw, reply.raw, () => Promise.reject(problem));
}

function noSchemas(): never {
  throw new Error('A route may not have a Fastify schema.');
}

function unrouted(app: FastifyInstance, path: string): Problem {
  if (hasDotSegment(decodeSegment(path) ?? path)) return dotSegment();
  const allowed = METHODS.filter((method) => {
    const found = app.findRoute({ method: method as HTTPMethods, url: path });
    return found && !Object.values(found.params).includes('');
  }).join(', ');
  if (allowed === '') return notFound();
  return new Problem('method-not-allowed', `This path takes ${allowed}.`, { headers: { allow: allowed } });
}

/** What Node could not parse as HTTP never becomes a request, so its answer is written to the socket. */
function refuseGarbled(cause: string, socket: Socket, logger: Logger): void {
  const answering = (socket as Socket & { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  // Nothing can be written where TLS itself has failed.
  if (/^(?:ECONNRESET|ERR_TLS_|ERR_SSL_)/.test(cause) || !socket.writable || answering) {
    socket.destroy();
    return;
  }
  let problem = new Problem('malformed-request', 'The request is not valid HTTP.');
  if (cause === 'HPE_HEADER_OVERFLOW') problem = new Problem('headers-too-large', 'The URL and headers are too long.');
  if (cause === 'ERR_HTTP_REQUEST_TIMEOUT')
    problem = new Problem('request-timeout', 'The request took too long to send.');
  const { status, code } = problem;
  const id = randomUUID();
  const body = problem.document(id);
  const head = `content-type: application/problem+json\r\ncontent-length: ${body.length}\r\nx-request-id: ${id}`;
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${head}\r\nconnection: close\r\n\r\n${body}`, () =>
    socket.destroy(),
  );
  logger.info({ request_id: id, status, code }, 'request');
}
