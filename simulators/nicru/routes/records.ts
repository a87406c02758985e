import type { FastifyInstance } from 'fastify';
import { readParam } from '../../frame/request.js';
import { succeed } from '../envelope.js';
import { Failure } from '../errors.js';
import { all, expectOnly, readRequest, sole } from '../input.js';
import { readRecord } from '../record-xml.js';
import type { NicruState } from '../state.js';
import { zoneWithRecords } from '../views.js';
import { ZONE, zoneOf } from '../zone-path.js';

export function recordRoutes(app: FastifyInstance, state: NicruState): void {
  app.get(`${ZONE}/records`, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    return succeed(reply, [zoneWithRecords(state, zone, zone.staged.records)]);
  });

  app.put(`${ZONE}/records`, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    const inputs = all(expectOnly(sole(readRequest(request), 'rr-list'), ['rr']), 'rr').map(readRecord);
    if (inputs.length === 0) throw new Failure('badRequest', '<rr-list> needs at least one <rr>.');
    state.requireRoom(state.service(zone.service), { records: inputs.length });
    return succeed(reply, [zoneWithRecords(state, zone, zone.add(inputs))]);
  });

  app.delete(`${ZONE}/records/:id(^\\d+$)`, async (request, reply) => {
    zoneOf(request, state, 'primary').remove(Number(readParam(request, 'id')));
    return succeed(reply);
  });

  app.post(`${ZONE}/commit`, async (request, reply) => {
    zoneOf(request, state, 'primary').commit(request.ip);
    return succeed(reply);
  });

  app.post(`${ZONE}/rollback`, async (request, reply) => {
    zoneOf(request, state, 'primary').rollback();
    return succeed(reply);
  });
}
