import type { FastifyInstance, FastifyRequest } from 'fastify';
import { RateWindow } from '../frame/rate-window.js';
import { isJson } from '../frame/request.js';
import { Refusal } from './errors.js';
import type { Settings } from './settings.js';

/** The checks that every request meets before its route. */
export function guardAccess(app: FastifyInstance, { username, token, twoStep, rateLimit }: Settings): void {
  const accepted = `Basic ${Buffer.from(`${username}:${token}`).toString('base64')}`;
  const windows = rateLimit ? [new RateWindow(20, 1000), new RateWindow(3000, 3_600_000)] : [];

  app.addHook('preHandler', async (request, reply) => {
    if (request.headers.authorization !== accepted) throw new Refusal(401);
    if (twoStep) throw new Refusal(403, 'The account has two-step verification enabled');
    const full = windows.find((window) => !window.admit());
    if (full) {
      // A Unix time, not a number of seconds to wait.
      reply.header('x-ratelimit-reset', Math.ceil((Date.now() + full.waitMs()) / 1000));
      throw new Refusal(429);
    }
    requireJson(request);
  });
}

function requireJson(request: FastifyRequest): void {
  if (['POST', 'PUT', 'PATCH'].includes(request.method) && !isJson(request)) {
    throw new Refusal(415, 'Content-Type must be application/json');
  }
}
