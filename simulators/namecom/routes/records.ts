import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { Refusal } from '../errors.js';
import { parse, readBody } from '../input.js';
import { pageOf } from '../paging.js';
import { type DnsRecord, readRecord } from '../records.js';
import type { Settings } from '../settings.js';
import type { NameComState } from '../state.js';

const RECORDS = '/core/v1/domains/:domain/records';
const RECORD = `${RECORDS}/:id`;

const recordPath = z.object({ id: z.string().regex(/^\d+$/, 'Must be an integer').transform(Number) });

export function recordRoutes(app: FastifyInstance, state: NameComState, settings: Settings): void {
  const zoneOf = (request: FastifyRequest) => state.zone(readParam(request, 'domain'));
  const existing = (request: FastifyRequest) => zoneOf(request).record(parse(recordPath, request.params).id);

  const view = (request: FastifyRequest, record: DnsRecord) => {
    const domainName = readParam(request, 'domain').toLowerCase();
    const fqdn = record.host ? `${record.host}.${domainName}.` : `${domainName}.`;
    return { ...record, domainName, host: record.host || settings.apexHost, fqdn };
  };

  const write = (request: FastifyRequest, id: number) => {
    const zone = zoneOf(request);
    const record = { id, ...readRecord(readBody(request, z.unknown())) };
    const others = zone.find(record.host).filter((other) => other.id !== id);
    if (others.some((other) => isSame(other, record))) {
      throw new Refusal(settings.duplicateStatus, 'Parameter Value Error - Duplicate Record');
    }
    if (others.some((other) => other.type === 'CNAME' || record.type === 'CNAME')) {
      throw new Refusal(400, 'A CNAME cannot share its host with another record');
    }
    zone.put(record);
    return view(request, record);
  };

  app.get(RECORDS, async (request) => {
    const [records, paging] = pageOf(request, zoneOf(request).records, settings);
    return { records: records.map((record) => view(request, record)), ...paging };
  });
  app.get(RECORD, async (request) => view(request, existing(request)));
  app.post(RECORDS, async (request) => write(request, state.newRecordId()));
  app.put(RECORD, async (request) => write(request, existing(request).id));
  app.delete(RECORD, async (request, reply) => {
    zoneOf(request).remove(existing(request).id);
    return reply.code(204).send();
  });
}

function isSame(a: DnsRecord, b: DnsRecord): boolean {
  return a.type === b.type && a.answer === b.answer && a.priority === b.priority;
}
