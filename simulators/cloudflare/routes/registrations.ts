import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { Refusal, success } from '../envelope.js';
import { readBody, readQuery } from '../input.js';
import { compare, isDomainName } from '../names.js';
import type { Registrar, Registration } from '../registrar.js';
import { checkView, registrationView } from '../registrar-views.js';

const listQuery = z.object({
  cursor: z.string().default(''),
  per_page: z.coerce.number().int().min(1).max(50).default(20),
  sort_by: z.enum(['registry_created_at', 'registry_expires_at', 'name']).default('registry_created_at'),
  direction: z.enum(['asc', 'desc']).default('asc'),
});
const check = z.object({ domains: z.array(z.string().toLowerCase()).min(1).max(20) });

type Order = Pick<z.infer<typeof listQuery>, 'sort_by' | 'direction'>;

export function registrationRoutes(app: FastifyInstance, registrar: Registrar, maxPageSize: number): void {
  app.get('/registrations', async (request) => {
    const { cursor, per_page, ...order } = readQuery(request, listQuery);
    const size = Math.min(per_page, maxPageSize);
    const sign = order.direction === 'asc' ? 1 : -1;
    const after = cursor && readCursor(cursor, order);
    const rest = [...registrar.registrations.values()]
      .map((registration) => ({ registration, key: sortKey(registration, order) }))
      .filter(({ key }) => !after || sign * compare(key, after) > 0)
      .sort((a, b) => sign * compare(a.key, b.key));
    const page = rest.slice(0, size).map(({ registration }) => registrationView(registration));
    const next = rest.length > size ? Buffer.from(`${cursorPrefix(order)}${rest[size - 1]?.key}`) : '';
    return success(page, { cursor: next.toString('base64'), per_page: size, count: page.length });
  });

  app.get('/registrations/:domain', async (request) =>
    success(registrationView(registrar.registration(readParam(request, 'domain').toLowerCase()))),
  );

  app.post('/domain-check', async (request) => {
    const names = new Set(readBody(request, check).domains.filter(isDomainName));
    return success({ domains: [...names].sort().map((name) => checkView(registrar, name)) });
  });
}

function sortKey({ name, createdAt, expiresAt }: Registration, { sort_by }: Order): string {
  const date = { registry_created_at: createdAt, registry_expires_at: expiresAt, name: null }[sort_by];
  return `${date?.toISOString() ?? ''} ${name}`;
}

/** The first three characters put a `+` in the Base64, which a client that does not encode its query loses. */
function cursorPrefix({ sort_by, direction }: Order): string {
  return `v1>${sort_by} ${direction} `;
}

function readCursor(cursor: string, order: Order): string {
  const text = Buffer.from(cursor, 'base64').toString();
  const prefix = cursorPrefix(order);
  if (!z.base64().safeParse(cursor).success || !text.startsWith(prefix)) {
    throw new Refusal(400, 10000, 'The cursor is invalid, or belongs to another order.');
  }
  return text.slice(prefix.length);
}
