import { isIP } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { element } from '../../frame/write-xml.js';
import { succeed } from '../envelope.js';
import { Failure } from '../errors.js';
import { all, expectOnly, readRequest, sole, textOf } from '../input.js';
import { readTtl } from '../record.js';
import type { NicruState } from '../state.js';
import { ZONE, zoneOf } from '../zone-path.js';

export function settingRoutes(app: FastifyInstance, state: NicruState): void {
  app.get(`${ZONE}/default-ttl`, async (request, reply) =>
    succeed(reply, [element('default-ttl', zoneOf(request, state, 'primary').staged.defaultTtl)]),
  );

  app.post(`${ZONE}/default-ttl`, async (request, reply) => {
    const zone = zoneOf(request, state, 'primary');
    zone.edit({ defaultTtl: readTtl(textOf(sole(readRequest(request), 'default-ttl'))) });
    return succeed(reply);
  });

  for (const list of ['xfer', 'masters'] as const) {
    const kind = list === 'masters' ? 'secondary' : undefined;

    app.get(`${ZONE}/${list}`, async (request, reply) =>
      succeed(
        reply,
        zoneOf(request, state, kind)[list].map((address) => element('address', address)),
      ),
    );

    app.post(`${ZONE}/${list}`, async (request, reply) => {
      const zone = zoneOf(request, state, kind);
      const addresses = all(expectOnly(readRequest(request), ['address']), 'address').map(textOf);
      const bad = addresses.find((address) => isIP(address) === 0);
      if (bad !== undefined) throw new Failure('badRequest', `"${bad}" is not an IP address.`);
      zone[list] = addresses;
      return succeed(reply);
    });
  }
}
