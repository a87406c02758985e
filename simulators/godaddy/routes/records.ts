import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { requireStatus } from '../domain.js';
import { parse, readJson, readQuery } from '../input.js';
import { type DnsRecord, plainName, recordList, recordType } from '../records.js';
import type { Settings } from '../settings.js';
import type { GoDaddyState } from '../state.js';

const RECORDS = '/v1/domains/:domain/records';
const TYPE = `${RECORDS}/:type`;
const SET = `${TYPE}/:name`;

const selection = z.object({ type: recordType.optional(), name: z.string().transform(plainName).optional() });
const deletable = z.object({ type: recordType.exclude(['NS', 'SOA']), name: z.string().transform(plainName) });
const items = z.array(z.looseObject({}));
const paging = z.object({
  limit: z.coerce.number().int().min(1).optional(),
  offset: z.coerce.number().int().min(0).default(0),
});

export function recordRoutes(app: FastifyInstance, state: GoDaddyState, settings: Settings): void {
  const writable = (request: FastifyRequest) => {
    const name = readParam(request, 'domain');
    const zone = state.zone(name);
    requireStatus(state.domain(name));
    return zone;
  };

  for (const path of [RECORDS, TYPE, SET]) {
    app.get(path, async (request) => {
      const { records } = state.zone(readParam(request, 'domain'));
      const selected = selectionOf(request);
      const { limit = settings.defaultRecordLimit, offset } = readQuery(request, paging);
      if (selected.type === 'SRV' && selected.name !== undefined) return [];
      const size = Math.min(limit, settings.maxPageSize);
      // `offset` counts pages from 1, not records.
      const start = offset > 1 ? (offset - 1) * size : 0;
      return records.filter(within(selected)).slice(start, start + size);
    });
  }

  app.patch(RECORDS, async (request, reply) => {
    writable(request).replace(() => false, recordsOf(request));
    return reply.send();
  });

  app.put(RECORDS, async (request, reply) => {
    writable(request).replaceAll(recordsOf(request));
    return reply.send();
  });

  for (const path of [TYPE, SET]) {
    app.put(path, async (request, reply) => {
      const zone = writable(request);
      const records = recordsOf(request);
      if (records.length > 0) zone.replace(within(selectionOf(request)), records);
      return reply.send();
    });
  }

  app.delete(SET, async (request, reply) => {
    const zone = writable(request);
    const { name, type } = parse(deletable, request.params, 'path');
    zone.remove(name, type);
    return reply.code(204).send();
  });
}

function selectionOf(request: FastifyRequest): z.infer<typeof selection> {
  return parse(selection, request.params, 'path');
}

function within({ type, name }: z.infer<typeof selection>): (record: DnsRecord) => boolean {
  return (record) => (type ?? record.type) === record.type && (name ?? record.name) === record.name;
}

/** The path's type and name win over an item's own. */
function recordsOf(request: FastifyRequest): DnsRecord[] {
  const selected = selectionOf(request);
  const given = parse(items, readJson(request), 'records').map((item) => ({ ...item, ...selected }));
  return parse(recordList, given, 'records');
}
