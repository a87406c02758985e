import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { bodyOf, mediaTypeOf, readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { readBind, writeBind } from '../bind.js';
import { editable, managed, stageReplacement } from '../editing.js';
import { invalid, Refusal } from '../errors.js';
import { flag, readBody, readQuery } from '../input.js';
import { equals, matches, page } from '../lists.js';
import { recordInput } from '../record.js';
import { CUSTOMER_ID } from '../state.js';
import { recordViews, soaOf, zoneSummary } from '../views.js';

const term = z.string().optional();
const oneOf = (...values: string[]) => z.string().toUpperCase().pipe(z.enum(values)).optional();
const search = z.object({
  sort: z.enum(['name', 'id']).default('name'),
  name: term,
  parent_zone: term,
  nameserver: term,
  status: oneOf('ACTIVE', 'INSTALLING', 'WAITING_VALIDATION', 'DNS_PROPAGATION'),
  dnssec_status: oneOf('UNSECURED', 'SECURING', 'SECURED', 'UNSECURING'),
  customer_id: z.coerce.number().int().optional(),
  include_subsidiaries: flag.default(true),
  strategic: flag.optional(),
  dns_hosting_only: flag.optional(),
  managed_primary_dns: flag.optional(),
});
const EXACT = ['customer_id', 'strategic', 'dns_hosting_only', 'managed_primary_dns'] as const;
const reading = z.object({ show_updates: flag.default(false), show_zone_content: flag.default(true) });
const content = z.object({ records: z.array(recordInput), ttl: z.int().optional() });

export function zoneRoutes(app: FastifyInstance, { state, base, pendingField }: Account): void {
  app.get(`${base}/zones`, async (request) => {
    const query = readQuery(request, search);
    const found = [...state.zones.values()]
      .map((zone) => zoneSummary(state, zone))
      .filter(
        (zone) =>
          matches(query.name, zone.name) &&
          matches(query.parent_zone, zone.parent_zone) &&
          (!query.nameserver || zone.nameservers.some(({ name }) => matches(query.nameserver, name))) &&
          equals(query.status, zone.status) &&
          equals(query.dnssec_status, zone.dnssec_status) &&
          EXACT.every((field) => query[field] === undefined || query[field] === zone[field]) &&
          (query.include_subsidiaries || zone.customer_id === (query.customer_id ?? CUSTOMER_ID)),
      );
    found.sort((a, b) => (a[query.sort] < b[query.sort] ? -1 : 1));
    return page(request, found);
  });

  app.get(`${base}/zones/:zone`, async (request, reply) => {
    const zone = state.zone(readParam(request, 'zone'));
    const { show_updates, show_zone_content } = readQuery(request, reading);
    const [accepted] = /text\/plain|application\/json/i.exec(request.headers.accept ?? '') ?? [];
    if (!accepted) throw new Refusal(406, 'Accept must name application/json or text/plain');
    if (accepted.toLowerCase() === 'text/plain') {
      return reply.type('text/plain; charset=utf-8').send(writeBind(managed(zone), show_updates));
    }
    const summary = zoneSummary(state, zone);
    if (!zone.properties.managed_primary_dns || !show_zone_content) return { message: 'OK', data: summary };
    const ttl = (show_updates && zone.pendingTtl) || zone.properties.ttl;
    const records = recordViews(zone, show_updates, pendingField);
    return { message: 'OK', data: { ...summary, ttl, soa: soaOf(zone), records } };
  });

  app.put(`${base}/zones/:zone`, async (request) => {
    const zone = editable(state.zone(readParam(request, 'zone')));
    const query = readQuery(request, z.object({ update_comment_and_tags: flag.default(false) }));
    if (bodyOf(request).trim() === '') throw invalid('body', 'is empty');
    const isFile = mediaTypeOf(request) === 'text/plain';
    const wanted = isFile ? readBind(bodyOf(request), zone.name) : readBody(request, content);
    stageReplacement(state, zone, wanted, query.update_comment_and_tags);
    return { message: 'OK' };
  });
}
