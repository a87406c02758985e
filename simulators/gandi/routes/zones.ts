import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { originOf, readParam } from '../../frame/request.js';
import { type Account, holderId, USER } from '../account.js';
import { LIVEDNS_SERVERS } from '../domain.js';
import { Refusal } from '../errors.js';
import { readBody, readQuery } from '../input.js';
import { pageOf } from '../lists.js';
import { hostName } from '../names.js';
import { ttl } from '../record-fields.js';
import { zoneHref } from '../zone-views.js';

const ZONES = '/v5/livedns/domains';

const listQuery = z.object({ sharing_id: z.string().default(USER.id) });
const newZone = z.object({ fqdn: hostName, zone: z.object({ ttl }).optional() });

/** Gandi has no route that deletes a zone. */
export function zoneRoutes(app: FastifyInstance, account: Account): void {
  const { state } = account;

  app.get(ZONES, async (request, reply) => {
    const visible = readQuery(request, listQuery).sharing_id === holderId(account);
    return pageOf(reply, account.maxPageSize, visible ? [...state.zones.keys()].sort() : []).map((fqdn) => {
      const href = zoneHref(originOf(request), state.zone(fqdn));
      return { fqdn, domain_href: href, domain_records_href: `${href}/records` };
    });
  });

  app.post(ZONES, async (request, reply) => {
    const { fqdn, zone } = readBody(request, newZone);
    if (state.zones.has(fqdn)) throw new Refusal(409, `The zone ${fqdn} already exists.`);
    const created = state.addZone(state.domain(fqdn).fqdn, [], zone?.ttl);
    reply.header('Location', zoneHref(originOf(request), created));
    return reply.code(201).send({ message: 'Domain Created' });
  });

  app.get(`${ZONES}/:fqdn`, async (request) => {
    const zone = state.zone(readParam(request, 'fqdn'));
    const href = zoneHref(originOf(request), zone);
    return {
      fqdn: zone.fqdn,
      automatic_snapshots: true,
      domain_href: href,
      domain_keys_href: `${href}/keys`,
      domain_records_href: `${href}/records`,
    };
  });

  app.get(`${ZONES}/:fqdn/nameservers`, async (request) => {
    state.zone(readParam(request, 'fqdn'));
    return LIVEDNS_SERVERS;
  });
}
