import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { checkAddition, editable, isReserved, managed } from '../editing.js';
import { Refusal } from '../errors.js';
import { flag, readBody, readQuery } from '../input.js';
import { equals, page } from '../lists.js';
import { recordInput } from '../record.js';
import { recordViews } from '../views.js';
import { API_USER } from '../zone.js';

const RESERVED = 'NS records of the apex or of a subzone cannot be changed';
const filters = z.object({
  name: z.string().optional(),
  type: z.string().optional(),
  show_updates: flag.default(false),
});
const scope = z.object({ include_other_users_changes: flag.default(false) });

export function recordRoutes(app: FastifyInstance, { state, base, pendingField }: Account): void {
  const path = `${base}/zones/:zone`;
  const zoneOf = (request: FastifyRequest) => state.zone(readParam(request, 'zone'));
  const whose = (request: FastifyRequest) =>
    readQuery(request, scope).include_other_users_changes ? undefined : API_USER;

  app.get(`${path}/records`, async (request) => {
    const { name, type, show_updates } = readQuery(request, filters);
    const records = recordViews(managed(zoneOf(request)), show_updates, pendingField);
    const found = records.filter((record) => equals(name, record.name) && equals(type, record.type));
    return page(request, found);
  });

  app.post(`${path}/records`, async (request, reply) => {
    const zone = editable(zoneOf(request));
    const record = readBody(request, recordInput);
    if (isReserved(state, zone, record)) throw new Refusal(403, RESERVED);
    checkAddition(zone, zone.staged(), record);
    return reply.code(201).send({ message: 'Created', data: zone.stageCreate(record, API_USER) });
  });

  app.delete(`${path}/records/:id`, async (request) => {
    const zone = editable(zoneOf(request));
    const id = readParam(request, 'id');
    const record = zone.records.find((each) => each.id === id);
    if (record && isReserved(state, zone, record)) throw new Refusal(403, RESERVED);
    zone.stageDelete(id, API_USER);
    return { message: 'OK' };
  });

  app.route({
    method: ['GET', 'PUT', 'PATCH'],
    url: `${path}/records/:id`,
    handler: async () => {
      throw new Refusal(405, 'A record can only be created or deleted');
    },
  });

  app.post(`${path}/validate`, async (request) => {
    const zone = editable(zoneOf(request));
    if (!zone.validate(whose(request))) throw new Refusal(400, 'There are no pending changes to validate');
    zone.busy = 'DNS_PROPAGATION';
    state.accept(() => {
      zone.busy = undefined;
    });
    return { message: 'OK' };
  });

  app.post(`${path}/cancel`, async (request) => {
    managed(zoneOf(request)).cancel(whose(request));
    return { message: 'OK' };
  });
}
