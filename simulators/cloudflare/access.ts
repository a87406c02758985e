import type { FastifyInstance, FastifyRequest } from 'fastify';
import { API } from './account.js';
import { Refusal } from './envelope.js';
import type { CloudflareState, Right } from './state.js';

interface Access {
  token: string;
  globalKey?: { email: string; key: string };
  rateLimit: boolean;
}

/** The checks that every request meets before its route. */
export function guardAccess(app: FastifyInstance, state: CloudflareState, access: Access): void {
  app.addHook('preHandler', async (request, reply) => {
    const route = request.routeOptions.url ?? '';
    if (!isKnownUser(request, access)) {
      if (route === `${API}/zones`) throw new Refusal(403, 9109, 'Invalid access token');
      throw new Refusal(401, 10000, 'Authentication error');
    }
    if (access.rateLimit) {
      const { admitted, headers } = state.quota.admit();
      reply.headers(headers);
      if (!admitted) throw new Refusal(429, 971, 'Too many requests: wait, then send them more slowly.');
    }
    const right = rightFor(request.method, route);
    if (state.denied.has(right)) throw new Refusal(403, 9109, 'Unauthorized to access requested resource');
  });
}

function isKnownUser({ headers }: FastifyRequest, { token, globalKey }: Access): boolean {
  const { authorization, 'x-auth-email': email, 'x-auth-key': key } = headers;
  if (authorization === undefined && key !== undefined) {
    if (!email || !/^\w+$/.test(String(key))) throw malformed(6103, 'X-Auth-Key');
    return email === globalKey?.email && key === globalKey.key;
  }
  const [, bearer] = /^Bearer ([\w.~+/=-]+)$/.exec(authorization ?? '') ?? [];
  if (bearer === undefined) throw malformed(6111, 'Authorization');
  return bearer === token;
}

function malformed(code: number, header: string): Refusal {
  return new Refusal(400, 6003, 'Invalid request headers', [{ code, message: `Invalid format for ${header} header` }]);
}

function rightFor(method: string, route: string): Right {
  const level = method === 'GET' || route.endsWith('/domain-check') ? 'read' : 'write';
  if (route.includes('/registrar')) return `registrar:${level}`;
  return route.includes('/dns_records') ? `dns:${level}` : `zone:${level}`;
}
