import type { FastifyInstance } from 'fastify';
import { Refusal } from './errors.js';

const LIMIT = 600;
const WINDOW_MS = 300_000;

interface Access {
  tokens: string[];
  allowedIps?: string[];
  rateLimit: boolean;
}

/** The checks that every request meets before its route. Each token has its own allowance. */
export function addFrontProxy(app: FastifyInstance, { tokens, allowedIps, rateLimit }: Access): void {
  const windows = new Map(tokens.map((token) => [`Bearer ${token}`, { used: 0, endsAt: 0 }]));
  app.addHook('preHandler', async (request, reply) => {
    const window = windows.get(request.headers.authorization ?? '');
    if (!window) throw new Refusal(401, 'Invalid or missing token');
    if (allowedIps && !allowedIps.includes(request.ip)) throw new Refusal(403, `IP ${request.ip} is not allowed`);
    if (!rateLimit) return;
    const now = performance.now();
    if (now >= window.endsAt) Object.assign(window, { used: 0, endsAt: now + WINDOW_MS });
    if (++window.used <= LIMIT) return;
    reply.header('retry-after', Math.ceil((window.endsAt - now) / 1000));
    throw new Refusal(429, `Rate limit exceeded: ${LIMIT} requests per 5 minutes`);
  });
}
