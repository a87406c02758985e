import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateWindow } from '../frame/rate-window.js';
import { isJson } from '../frame/request.js';
import { invalid, Refusal } from './errors.js';
import type { Grants } from './id/grants.js';

interface Access {
  token: string;
  apiKey?: string;
  rateLimit: boolean;
  grants: Grants;
}

/** At Gandi these are on a host of their own. */
const GANDI_ID = /^\/(?:token|tokeninfo|(?:[\w-]+\/)?authorize)$/;

/** The checks that every request meets before its route. */
export function addFrontProxy(app: FastifyInstance, access: Access): void {
  const window = new RateWindow(1000, 60_000);
  app.addHook('preHandler', async (request) => {
    if (GANDI_ID.test(request.routeOptions.url ?? '')) return;
    if (access.rateLimit && !window.admit()) throw new Refusal(429, 'Too many requests: the limit is 1000 a minute.');
    authenticate(request, access);
    requireJson(request);
  });
}

function authenticate(request: FastifyRequest, { token, apiKey, grants }: Access): void {
  const [, scheme, secret] = /^(Bearer|Apikey) (.+)$/.exec(request.headers.authorization ?? '') ?? [];
  if (scheme === 'Bearer') {
    if (secret !== token && !grants.accessOf(secret ?? ''))
      throw new Refusal(403, 'Access was denied to this resource.');
  } else if (scheme === undefined || secret !== apiKey) {
    throw new Refusal(401, 'The server could not verify the credentials of this request.');
  }
}

function requireJson(request: FastifyRequest): void {
  if (['POST', 'PUT', 'PATCH'].includes(request.method) && !isJson(request)) {
    throw invalid('Content-Type', 'Content-Type must be application/json', 'header');
  }
}
