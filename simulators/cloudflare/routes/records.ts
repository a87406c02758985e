import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Account, API } from '../account.js';
import { success } from '../envelope.js';
import { readBody, readId, readQuery } from '../input.js';
import { pageOf, pageQuery } from '../pages.js';
import { recordType } from '../record-values.js';
import { zoneOf } from './zones.js';

const RECORDS = `${API}/zones/:zone_id/dns_records`;
const RECORD = `${RECORDS}/:record_id`;

const name = z.string().toLowerCase().optional();
const listQuery = pageQuery.extend({ type: recordType.optional(), name, 'name.exact': name });
const fields = z.looseObject({});
const byId = z.array(z.looseObject({ id: z.string() })).default([]);
const batch = z.object({ deletes: byId, patches: byId, puts: byId, posts: z.array(fields).default([]) });

export function recordRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const zone = (request: FastifyRequest) => zoneOf(request, state);
  const id = (request: FastifyRequest) => readId(request, 'record_id');

  app.get(RECORDS, async (request) => {
    const query = readQuery(request, listQuery);
    const records = zone(request).list(query['name.exact'] || query.name || undefined, query.type);
    return pageOf(records, query, { usual: 100, most: Math.min(5000, maxPageSize) }, (record) => record);
  });
  app.post(RECORDS, async (request) => success(zone(request).add(readBody(request, fields))));
  app.post(`${RECORDS}/batch`, async (request) => success(zone(request).batch(readBody(request, batch))));
  app.get(RECORD, async (request) => success(zone(request).get(id(request))));
  app.patch(RECORD, async (request) => success(zone(request).edit(id(request), readBody(request, fields))));
  app.put(RECORD, async (request) => success(zone(request).overwrite(id(request), readBody(request, fields))));
  app.delete(RECORD, async (request) => success({ id: zone(request).remove(id(request)).id }));
}
