import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { RateWindow } from '../frame/rate-window.js';
import { Refusal } from './errors.js';

interface Access {
  secretKey: string;
  readOnly: boolean;
  rateLimit: boolean;
}

/** The checks that every request meets before its route, and the media type of the answers. */
export function addFrontProxy(app: FastifyInstance, access: Access): void {
  const window = new RateWindow(1000, 60_000);
  app.addHook('preHandler', async ({ headers, method }) => {
    if (access.rateLimit && !window.admit()) throw new Refusal(429, 'too many requests');
    const key = headers['x-auth-token'];
    if (key !== access.secretKey) {
      const reason = z.guid().safeParse(key).success ? 'not_found' : 'invalid_argument';
      throw new Refusal(401, 'authentication is denied', { type: 'denied_authentication', method: 'api_key', reason });
    }
    if (access.readOnly && method !== 'GET') throw permissionsDenied('domain');
  });
  // Scaleway's JavaScript SDK reads a body as JSON only when the media type has no charset.
  app.addHook('onSend', async (_request, reply) => {
    if (reply.getHeader('content-type') === 'application/json; charset=utf-8') reply.type('application/json');
  });
}

export function permissionsDenied(resource: string): Refusal {
  const details = [{ resource, action: 'write' }];
  return new Refusal(403, 'insufficient permissions', { type: 'permissions_denied', details });
}
