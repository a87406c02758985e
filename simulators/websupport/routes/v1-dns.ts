import type { FastifyInstance, FastifyRequest } from 'fastify';
import { type Account, zoneOfName } from '../account.js';
import { success } from '../envelope.js';
import { Invalid } from '../errors.js';
import { readId, readObject } from '../input.js';
import { v1Page } from '../pages.js';
import type { DnsRecord } from '../record.js';
import type { Zone } from '../zone.js';

const ZONES = '/v1/user/self/zone';
const RECORDS = `${ZONES}/:domain/record`;

export function v1DnsRoutes(app: FastifyInstance, { state }: Account): void {
  app.get(ZONES, async (request) =>
    v1Page(
      request,
      [...state.zones.values()].map(({ id, name }) => ({ id, name })),
    ),
  );
  app.get(`${ZONES}/:domain`, async (request) => zoneDetail(zoneOfName(request, state)));
  app.get(RECORDS, async (request) => v1Page(request, zoneOfName(request, state).visible().map(row)));

  app.get(`${RECORDS}/:id`, async (request) => {
    const zone = zoneOfName(request, state);
    return detail(zone, zone.record(readId(request)));
  });

  app.post(RECORDS, async (request, reply) => {
    const zone = zoneOfName(request, state);
    const record = write(request, (body) => zone.create(body));
    return reply.code(201).send(success(detail(zone, record)));
  });

  app.put(`${RECORDS}/:id`, async (request) => {
    const zone = zoneOfName(request, state);
    return success(
      detail(
        zone,
        write(request, (body) => zone.update(readId(request), body)),
      ),
    );
  });

  app.delete(`${RECORDS}/:id`, async (request) => {
    const zone = zoneOfName(request, state);
    return success(detail(zone, zone.remove(readId(request))));
  });
}

/** v1 says `prio` for `priority`, in its errors too. */
function write(request: FastifyRequest, store: (body: Record<string, unknown>) => DnsRecord): DnsRecord {
  const body = readObject(request);
  try {
    return store({ ...body, priority: body.prio });
  } catch (error) {
    if (!(error instanceof Invalid)) throw error;
    const { priority, ...others } = error.errors;
    throw new Invalid({ ...others, ...(priority && { prio: priority }) });
  }
}

function zoneDetail({ id, name, updatedAt }: Zone): object {
  return { id, name, updateTime: Math.floor(updatedAt / 1000) };
}

function row({ id, type, name, content, ttl, priority, weight, port }: DnsRecord): object {
  return { id, type, name, content, ttl, prio: priority, weight, port };
}

function detail(zone: Zone, record: DnsRecord): object {
  return { ...row(record), zone: zoneDetail(zone) };
}
