import { domainToASCII } from 'node:url';
import { z } from 'zod';
import type { Database } from '../../state/store/store.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { readPage } from '../paging.js';
import { readQuery } from '../read-input.js';
import { EVENT_TYPES, toEvent } from './event.js';

const QUERY = z.object({
  type: z
    .string()
    .transform((text) => text.split(','))
    .pipe(z.array(z.enum(EVENT_TYPES)))
    .optional(),
  account: z.string().optional(),
  domain: z
    .string()
    .transform((name) => domainToASCII(name.trim()).replace(/\.$/, ''))
    .refine((name) => name !== '', 'must be a domain name')
    .optional(),
  since: z
    .union([z.iso.datetime({ offset: true }), z.iso.date()], 'must be a date, or a time such as 2030-01-31T09:00:00Z')
    .transform(Date.parse)
    .optional(),
  after: z
    .string()
    .regex(/^(?:0|evt_\d{12}[\da-f]{16})$/, "must be an event's id, or 0")
    .transform((id) => Number(id.slice(4, 16)))
    .optional(),
});

export async function listEvents(db: Database, request: RouteRequest): Promise<RouteAnswer> {
  const tenant = request.tenant().id;
  const { type, account, domain, since, after } = readQuery(request, QUERY);
  const { limit, offset, answer } = readPage(request);

  let found = db.selectFrom('events').where('tenant', '=', tenant);
  if (type) found = found.where('type', 'in', [...new Set(type)]);
  if (account !== undefined) found = found.where('account', '=', account);
  if (domain) found = found.where('domain', '=', domain);
  if (since !== undefined) found = found.where('at', '>=', since);
  if (after) found = found.where('position', '>', after);

  const order = after === undefined ? 'desc' : 'asc';
  const rows = await found.selectAll().orderBy('position', order).limit(limit).offset(offset).execute();
  const { total } = await found.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
  if (after === undefined) return answer(rows.map(toEvent), total);
  const stream = await db.selectFrom('event_streams').select('dropped').where('tenant', '=', tenant).executeTakeFirst();
  return answer(rows.map(toEvent), total, { missed: after < (stream?.dropped ?? 0) });
}
