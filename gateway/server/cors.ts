import type { ServerResponse } from 'node:http';
import type { FastifyInstance } from 'fastify';
import type { CorsConfig } from '../config/read-cors.js';
import type { Fields } from '../message/message.js';
import { Problem } from '../problems.js';
import type { Traffic } from './traffic.js';

/**
 * Lets the pages of these origins read every answer. It never allows credentials: a page that could send the session's
 * cookie could read its CSRF token too. Any method and header may be sent, since routes and the whitelist judge those.
 */
export function allowOrigins(app: FastifyInstance, traffic: Traffic, { origins, maxAgeMs }: CorsConfig): void {
  const anyone = origins.includes('*');

  app.addHook('onRequest', ({ raw }, reply, next) => {
    const { origin, 'access-control-request-method': method, 'access-control-request-headers': names } = raw.headers;
    const allowed = anyone ? '*' : origins.find((each) => each === origin);
    if (raw.method !== 'OPTIONS' || origin === undefined || method === undefined) {
      onHead(reply.raw, (headers) => withCors(headers, allowed));
      return next();
    }
    reply.hijack();
    void traffic.serve(raw, reply.raw, (errand) => {
      if (!allowed) throw new Problem('forbidden', "This origin is not among the config's cors.origins.");
      reply.raw.writeHead(204, {
        ...traffic.headersFor(errand),
        'access-control-allow-origin': allowed,
        'access-control-allow-methods': method,
        ...(names && { 'access-control-allow-headers': names }),
        'access-control-max-age': String(Math.floor(maxAgeMs / 1000)),
        vary: 'Origin, Access-Control-Request-Method, Access-Control-Request-Headers',
      });
      reply.raw.end();
    });
  });
}

/** `setHeader` would not do: a route's own headers replace those of the same name. Every answer is begun with a map. */
function onHead(response: ServerResponse, change: (headers: Fields) => Fields): void {
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status: number, headers?: unknown) => writeHead(status, change((headers ?? {}) as Fields));
}

/** What a service says of CORS gives way to the config. */
function withCors(headers: Fields, allowed: string | undefined): Fields {
  const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => !name.startsWith('access-control-')));
  return {
    ...kept,
    ...(allowed !== '*' && { vary: [kept.vary ?? [], 'Origin'].flat().join(', ') }),
    ...(allowed && { 'access-control-allow-origin': allowed, 'access-control-expose-headers': '*' }),
  };
}
