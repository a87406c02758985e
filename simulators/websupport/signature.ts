import { createHmac } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { pathOf } from '../frame/request.js';
import { FrontRefusal } from './errors.js';

const MAX_SKEW_MS = 300_000;

interface Access {
  apiKey: string;
  secret: string;
  now: () => number;
}

export function requireSignature(app: FastifyInstance, access: Access): void {
  app.addHook('preHandler', async (request) => {
    const isPublic = request.routeOptions.url?.startsWith('/v1/order/');
    if (!isPublic) verify(request, access);
  });
}

function verify(request: FastifyRequest, { apiKey, secret, now }: Access): void {
  const { headers, method } = request;
  const path = pathOf(request);
  const date = headers.date ?? (path.startsWith('/v2/') ? headers['x-date'] : undefined);
  if (!date) throw new FrontRefusal(400, 'Missing date header.');
  const time = parseDate(String(date));
  if (Number.isNaN(time)) throw new FrontRefusal(400, 'Invalid date header.');

  const signature = createHmac('sha1', secret)
    .update(`${method} ${path} ${time / 1000}`)
    .digest('hex');
  const expected = `Basic ${Buffer.from(`${apiKey}:${signature}`).toString('base64')}`;
  if (headers.authorization !== expected || Math.abs(now() - time) > MAX_SKEW_MS) {
    throw new FrontRefusal(401, 'Incorrect api key or signature.');
  }
}

/** `20250115T083000Z`, RFC 3339 or `2025-01-15T08:30:00+0000`, in whole seconds of UTC. Otherwise NaN. */
function parseDate(text: string): number {
  const extended = text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)Z$/, '$1-$2-$3T$4:$5:$6Z');
  const second = /^(\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d)(?:Z|\+00:?00)$/.exec(extended)?.[1];
  return second ? Date.parse(`${second}Z`) : Number.NaN;
}
