import type { FastifyInstance } from 'fastify';
import { type Account, zoneOfService } from '../account.js';
import { readId, readObject } from '../input.js';
import { v2Page } from '../pages.js';
import type { DnsRecord } from '../record.js';
import { selectRecords } from '../record-query.js';

const DNS = '/v2/service/:service/dns';

export function v2DnsRoutes(app: FastifyInstance, { state, maxPageSize, nullNumbers }: Account): void {
  const row = ({ id, type, name, content, ttl, priority, port, weight }: DnsRecord) => ({
    id,
    type,
    name,
    content,
    ttl,
    ...(nullNumbers ? { priority: null, port: null, weight: null } : { priority, port, weight }),
  });

  app.get(`${DNS}/zone`, async (request) => {
    const { name, updatedAt, dnssecSigning } = zoneOfService(request, state);
    return { name, lastCheck: new Date(updatedAt).toISOString().replace(/\.\d+Z$/, '+00:00'), dnssecSigning };
  });

  app.get(`${DNS}/record`, async (request) => {
    const zone = zoneOfService(request, state);
    const records = zone.visible().map((record) => ({ ...record, name: zone.absolute(record.name) }));
    return v2Page(request, selectRecords(request, records).map(row), maxPageSize);
  });

  app.post(`${DNS}/record`, async (request, reply) => {
    zoneOfService(request, state).create(readObject(request));
    return reply.code(204).send();
  });

  app.put(`${DNS}/record/:id`, async (request, reply) => {
    zoneOfService(request, state).update(readId(request), readObject(request));
    return reply.code(204).send();
  });

  app.delete(`${DNS}/record/:id`, async (request, reply) => {
    zoneOfService(request, state).remove(readId(request));
    return reply.code(204).send();
  });
}
