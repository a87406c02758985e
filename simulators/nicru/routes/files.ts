import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { readParam } from '../../frame/request.js';
import { element } from '../../frame/write-xml.js';
import { succeed } from '../envelope.js';
import { Failure } from '../errors.js';
import { readText } from '../input.js';
import { readZoneFile } from '../read-zone-file.js';
import type { RecordInput } from '../record.js';
import type { NicruState } from '../state.js';
import { writeZoneFile } from '../write-zone-file.js';
import type { Content, Revision, Zone } from '../zone.js';
import { ZONE, zoneOf } from '../zone-path.js';

const MOSCOW_OFFSET_MS = 3 * 3_600_000;

/** The whole zone at once: its file and its revisions. */
export function fileRoutes(app: FastifyInstance, state: NicruState): void {
  const replace = (zone: Zone, { records, defaultTtl }: { records: RecordInput[]; defaultTtl?: number }) => {
    state.requireRoom(state.service(zone.service), { records: records.length - zone.staged.records.length });
    zone.replace(records, defaultTtl);
  };

  app.get(ZONE, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    return sendFile(reply, zone, zone.staged);
  });

  app.post(ZONE, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    replace(zone, readZoneFile(readText(request), zone.name));
    return succeed(reply);
  });

  app.get(`${ZONE}/revisions`, async (request, reply) =>
    succeed(reply, zoneOf(request, state, 'primary').revisions.toReversed().map(revisionElement)),
  );

  app.get(`${ZONE}/revisions/:number`, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    return sendFile(reply, zone, revisionOf(request, zone));
  });

  app.put(`${ZONE}/revisions/:number`, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    replace(zone, revisionOf(request, zone));
    return succeed(reply);
  });
}

function sendFile(reply: FastifyReply, zone: Zone, content: Content): FastifyReply {
  return reply.type('text/plain; charset=utf-8').send(writeZoneFile(zone.name, content));
}

function revisionOf(request: FastifyRequest, { revisions }: Zone): Revision {
  const revision = revisions.find(({ number }) => String(number) === readParam(request, 'number'));
  if (!revision) throw new Failure('noRevision', 'There is no such revision.');
  return revision;
}

function revisionElement({ time, ip, number }: Revision): string {
  const date = new Date(time + MOSCOW_OFFSET_MS).toISOString().slice(0, 19).replace('T', ' ');
  return element('revision', [], { date, ip, number });
}
