import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { originOf, readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { accepts, readBody, readQuery } from '../input.js';
import { pageOf, sortBy } from '../lists.js';
import { namedSet, recordType, toInput, typedSet } from '../record-fields.js';
import type { RecordSet } from '../zone.js';
import { recordSetView, zoneFile } from '../zone-views.js';

const RECORDS = '/v5/livedns/domains/:fqdn/records';

const listQuery = z.object({
  rrset_type: recordType.optional(),
  // The second field makes the order total, so that pages do not shift when a set is rewritten.
  sort_by: sortBy<RecordSet>({
    rrset_name: ({ name, type }) => `${name} ${type}`,
    rrset_type: ({ name, type }) => `${type} ${name}`,
  }),
});
const zoneItems = z.object({ items: z.array(namedSet) });
const nameItems = z.object({ items: z.array(typedSet) });

/** Calls on all the sets of a zone, or of one name. */
export function recordListRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const zoneOf = (request: FastifyRequest) => state.zone(readParam(request, 'fqdn'));

  const list = (request: FastifyRequest, reply: FastifyReply, name?: string) => {
    const zone = zoneOf(request);
    const { rrset_type, sort_by } = readQuery(request, listQuery);
    const all = zone.sets.filter((set) => isListed(set) && (name ?? set.name) === set.name);
    const sets = all.filter(({ type }) => (rrset_type ?? type) === type).sort(sort_by);
    if (accepts(request, 'text/plain')) return zoneFile(sets);
    const origin = originOf(request);
    return pageOf(reply, maxPageSize, sets, all.length).map((set) => recordSetView(origin, zone, set));
  };

  const replaceName = (request: FastifyRequest, items: z.infer<typeof typedSet>[]) => {
    const zone = zoneOf(request);
    const name = readParam(request, 'name');
    zone.checkSpelling(name);
    const inputs = items.map((item) => toInput({ ...item, rrset_name: name }));
    zone.replace((set) => set.name === name, inputs);
  };

  app.get(RECORDS, async (request, reply) => list(request, reply));

  app.put(RECORDS, async (request, reply) => {
    zoneOf(request).replace(() => true, readBody(request, zoneItems).items.map(toInput));
    return reply.code(201).send({ message: 'DNS Record Created' });
  });

  app.delete(RECORDS, async (request, reply) => {
    zoneOf(request).replace(() => true);
    return reply.code(204).send();
  });

  app.get(`${RECORDS}/:name`, async (request, reply) => list(request, reply, readParam(request, 'name')));

  app.put(`${RECORDS}/:name`, async (request, reply) => {
    replaceName(request, readBody(request, nameItems).items);
    return reply.code(201).send({ message: 'DNS Record Created' });
  });

  app.delete(`${RECORDS}/:name`, async (request, reply) => {
    replaceName(request, []);
    return reply.code(204).send();
  });
}

function isListed({ name, type }: RecordSet): boolean {
  return name !== '@' || (type !== 'NS' && type !== 'SOA');
}
