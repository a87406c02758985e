import type { FastifyInstance } from 'fastify';
import { readParam } from '../../frame/request.js';
import { succeed } from '../envelope.js';
import { Failure } from '../errors.js';
import type { NicruState, Service } from '../state.js';
import { serviceElement, zoneElement } from '../views.js';
import type { Zone } from '../zone.js';
import { ZONE, zoneOf } from '../zone-path.js';

export function zoneRoutes(app: FastifyInstance, state: NicruState): void {
  const list = (zones: Zone[]) => zones.map((zone) => zoneElement(state, zone));
  const create = (service: Service, name: string) => {
    state.requireRoom(service, { zones: 1 });
    return list([state.addZone(name, [], service.name)]);
  };

  app.get('/dns-master/services', async (_request, reply) =>
    succeed(
      reply,
      state.services.map((service) => serviceElement(state, service)),
    ),
  );
  app.get('/dns-master/zones', async (_request, reply) => succeed(reply, list([...state.zones.values()])));
  app.get('/dns-master/services/:service/zones', async (request, reply) =>
    succeed(reply, list(state.zonesOf(state.service(readParam(request, 'service'))))),
  );

  app.put(ZONE, async (request, reply) =>
    succeed(reply, create(state.service(readParam(request, 'service')), readParam(request, 'zone'))),
  );

  for (const kind of ['primary', 'secondary']) {
    app.put(`/dns-master/zones/${kind}/:zone`, async (request, reply) => {
      const fitting = state.services.filter(({ primary }) => primary === (kind === 'primary'));
      const service = fitting.find((one) => state.zonesOf(one).length < one.domainsLimit) ?? fitting[0];
      if (!service) throw new Failure('noService', `There is no ${kind} service.`);
      return succeed(reply, create(service, readParam(request, 'zone')));
    });
  }

  app.delete(ZONE, async (request, reply) => {
    state.zones.delete(zoneOf(request, state).name);
    return succeed(reply);
  });

  app.post(`${ZONE}/move/:target`, async (request, reply) => {
    const target = state.service(readParam(request, 'target'));
    const zone = zoneOf(request, state, target.primary ? 'primary' : 'secondary');
    if (zone.service !== target.name) state.requireRoom(target, { zones: 1, records: zone.staged.records.length });
    zone.service = target.name;
    return succeed(reply);
  });
}
