import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { RateWindow } from '../frame/rate-window.js';
import { accessDenied, Refusal } from './errors.js';
import { readJson } from './input.js';
import type { Settings } from './settings.js';
import type { GoDaddyState } from './state.js';

const QUOTA_WAIT_SECONDS = 86_400;

/** The checks that every request meets before its route. */
export function guardAccess(app: FastifyInstance, state: GoDaddyState, settings: Settings): void {
  const window = new RateWindow(60, 60_000);
  const tooMany = (reply: FastifyReply, code: string, retryAfterSec: number) => {
    if (settings.retryAfterHeader) reply.header('retry-after', retryAfterSec);
    return new Refusal(429, code, 'Too many requests were received', { retryAfterSec });
  };

  app.addHook('preHandler', async (request, reply) => {
    if (!isAuthorized(request, settings)) return reply.code(401).send();
    if (state.quota <= 0) throw tooMany(reply, 'QUOTA_EXCEEDED', QUOTA_WAIT_SECONDS);
    if (settings.rateLimit && !window.admit())
      throw tooMany(reply, 'TOO_MANY_REQUESTS', Math.ceil(window.waitMs() / 1000));
    state.quota--;
    if (settings.shopperId !== undefined && request.headers['x-shopper-id'] !== settings.shopperId)
      throw accessDenied();
    if (settings.smallAccountRules && state.domains.size < domainsNeeded(request)) throw accessDenied();
  });
}

function isAuthorized(request: FastifyRequest, { token, key, secret, ssoKey, scopes }: Settings): boolean {
  const { authorization } = request.headers;
  if (authorization === `sso-key ${key}:${secret}`) return ssoKey;
  return authorization === `Bearer ${token}` && (!scopes || scopes.some((scope) => scope === scopeNeeded(request)));
}

/** Undefined for a write that none of the known scopes allows. */
function scopeNeeded(request: FastifyRequest): string | undefined {
  if (request.method === 'GET' || isRoute(request, '/available')) return 'domains.domain:read';
  if (isRoute(request, '/records')) return 'domains.dns:update';
  const setsNameServers = request.method === 'PATCH' && Object.keys(readJson(request) ?? {}).join() === 'nameServers';
  return setsNameServers ? 'domains.nameserver:update' : undefined;
}

function domainsNeeded(request: FastifyRequest): number {
  if (isRoute(request, '/available')) return 50;
  return isRoute(request, '/records') ? 10 : 0;
}

function isRoute(request: FastifyRequest, part: string): boolean {
  return request.routeOptions.url?.includes(part) ?? false;
}
