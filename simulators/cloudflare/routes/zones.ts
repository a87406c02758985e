import { domainToUnicode } from 'node:url';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { type Account, API } from '../account.js';
import { Refusal, success } from '../envelope.js';
import { readBody, readId, readQuery } from '../input.js';
import { asciiName, compare, isDomainName } from '../names.js';
import { pageOf, pageQuery } from '../pages.js';
import type { CloudflareState } from '../state.js';
import type { Zone } from '../zone.js';

const ZONES = `${API}/zones`;

const listQuery = pageQuery.extend({
  name: z.string().toLowerCase().optional(),
  status: z.enum(['initializing', 'pending', 'active', 'moved']).optional(),
  'account.id': z.string().optional(),
});
const newZone = z.object({
  name: z.string(),
  account: z.object({ id: z.string() }),
  type: z.enum(['full', 'partial', 'secondary']).default('full'),
});

export function zoneOf(request: FastifyRequest, state: CloudflareState): Zone {
  const zone = state.zones.get(readId(request, 'zone_id'));
  if (!zone) throw new Refusal(404, 7003, 'Could not route: no zone has this identifier.');
  return zone;
}

export function zoneRoutes(app: FastifyInstance, { state, maxPageSize, zoneNames }: Account): void {
  const shownName = ({ name }: Zone) => (zoneNames === 'unicode' ? domainToUnicode(name) : name);
  const isOwn = (zone: Zone) => zone.accountId === state.accountId;
  const view = (zone: Zone) => ({
    id: zone.id,
    name: shownName(zone),
    status: zone.status,
    paused: false,
    type: zone.type,
    name_servers: zone.nameServers,
    account: { id: zone.accountId, name: isOwn(zone) ? 'Demo' : 'Another account' },
    plan: { legacy_id: zone.plan },
    created_on: zone.createdOn,
    modified_on: zone.createdOn,
  });

  app.get(ZONES, async (request) => {
    const { name, status, 'account.id': accountId, ...page } = readQuery(request, listQuery);
    const zones = [...state.zones.values()]
      .filter((zone) => (!accountId || zone.accountId === accountId) && (!status || zone.status === status))
      .filter((zone) => !name || shownName(zone) === name)
      // The other account's zone comes first, so that a client that takes the first match takes the wrong one.
      .sort((a, b) => compare(a.name, b.name) || Number(isOwn(a)) - Number(isOwn(b)));
    return pageOf(zones, page, { usual: 20, most: Math.min(50, maxPageSize) }, view);
  });

  app.post(ZONES, async (request) => {
    const { account, type, ...sent } = readBody(request, newZone);
    const name = asciiName(sent.name);
    if (account.id !== state.accountId && account.id !== state.otherAccountId) {
      throw new Refusal(403, 9109, 'Unauthorized to access requested resource');
    }
    if (!isDomainName(name)) throw new Refusal(400, 1002, 'Invalid domain');
    if (state.findZone(name, account.id)) throw new Refusal(400, 1061, `${name} already exists`);
    return success(view(state.addZone(name, [], { accountId: account.id, type, status: 'pending' })));
  });

  app.get(`${ZONES}/:zone_id`, async (request) => success(view(zoneOf(request, state))));

  app.delete(`${ZONES}/:zone_id`, async (request) => {
    const zone = zoneOf(request, state);
    state.zones.delete(zone.id);
    // The dashboard refuses this; the API is reported to go ahead and to drop the registered domain from the account.
    if (isOwn(zone)) state.registrar.registrations.delete(zone.name);
    return success({ id: zone.id });
  });
}
