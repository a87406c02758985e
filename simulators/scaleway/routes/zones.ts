import { randomBytes, randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE } from '../account.js';
import { Refusal } from '../errors.js';
import { nameFilter, passes, readBody, readQuery, repeated } from '../input.js';
import { ofTenant, ordered, page } from '../lists.js';
import { domainName } from '../names.js';

const ZONES = `${BASE}/dns-zones`;
const project = z.object({ project_id: z.guid() });
const anyProject = z.object({ project_id: z.guid().nullish() });
const host = z.string().refine((name) => domainName.safeParse(name.replace(/\.$/, '')).success, 'must be a host name');
const nameServers = z.object({
  ns: z.array(z.object({ name: host, ip: z.array(z.union([z.ipv4(), z.ipv6()])).nullish() })).min(1),
});

export function zoneRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const zoneOf = (request: FastifyRequest) => state.requireZone(readParam(request, 'zone'));

  app.get(ZONES, async (request) => {
    const query = readQuery(request, z.object({ domain: nameFilter, dns_zone: repeated, dns_zones: repeated }));
    const names = [...query.dns_zone, ...query.dns_zones];
    const zones = ofTenant(request, state.zones.values()).filter(
      (zone) => passes(query.domain, zone.domain) && (names.length === 0 || names.includes(zone.name)),
    );
    const sorted = ordered(request, zones, ['domain', 'subdomain', 'created_at', 'updated_at'], 'domain_asc');
    const views = sorted.map((zone) => zone.view());
    return page(request, maxPageSize, 'dns_zones', views);
  });

  app.post(ZONES, async (request) => {
    const body = readBody(
      request,
      project
        .extend({ domain: domainName, subdomain: z.string().toLowerCase().default('') })
        .refine(({ subdomain }) => !subdomain || domainName.safeParse(`${subdomain}.example`).success, {
          path: ['subdomain'],
        }),
    );
    state.requireProject(body.project_id);
    const { domain } = state.requireDomain(body.domain);
    return state.keep(state.draftZone(body.subdomain ? `${body.subdomain}.${domain}` : domain)).view();
  });

  app.patch(`${ZONES}/:zone`, async (request) => {
    const zone = zoneOf(request);
    const body = readBody(request, project.extend({ new_dns_zone: domainName }));
    state.requireProject(body.project_id);
    if (body.new_dns_zone !== zone.name) {
      if (!zone.subdomain) throw new Refusal(403, "root zone can't be renamed");
      const { domain, subdomain } = state.draftZone(body.new_dns_zone);
      state.zones.delete(zone.name);
      state.keep(Object.assign(zone, { domain, subdomain }));
    }
    zone.project_id = body.project_id;
    zone.touch();
    return zone.view();
  });

  app.delete(`${ZONES}/:zone`, async (request) => {
    const zone = zoneOf(request);
    if (!zone.subdomain) throw new Refusal(403, "root zone can't be deleted");
    state.requireProject(readQuery(request, project).project_id);
    state.zones.delete(zone.name);
    return {};
  });

  app.post(`${ZONES}/:zone/clone`, async (request) => {
    const source = zoneOf(request);
    const body = readBody(request, anyProject.extend({ dest_dns_zone: domainName, overwrite: z.boolean().nullish() }));
    if (body.project_id) state.requireProject(body.project_id);
    const copy = (body.overwrite && state.zones.get(body.dest_dns_zone)) || state.draftZone(body.dest_dns_zone);
    copy.commit(source.records.map((record) => ({ ...record, id: randomUUID() })));
    return state.keep(copy).view();
  });

  app.post(`${ZONES}/:zone/refresh`, async (request) => {
    const zone = zoneOf(request);
    const option = z.boolean().nullish();
    const body = readBody(request, z.object({ recreate_dns_zone: option, recreate_sub_dns_zone: option }));
    const below = state.zonesOf(zone.domain).filter(({ name }) => name.endsWith(`.${zone.name}`));
    const refreshed = body.recreate_sub_dns_zone ? [zone, ...below] : [zone];
    for (const each of refreshed) each.touch();
    return { dns_zones: refreshed.map((each) => each.view()) };
  });

  app.get(`${ZONES}/:zone/nameservers`, async (request) => ({ ns: zoneOf(request).ns }));

  app.put(`${ZONES}/:zone/nameservers`, async (request) => {
    const zone = zoneOf(request);
    zone.ns = readBody(request, nameServers).ns.map(({ name, ip }) => ({ name, ip: ip ?? [] }));
    zone.touch();
    return { ns: zone.ns };
  });

  app.get(`${ZONES}/:zone/tsig-key`, async (request) => {
    const zone = zoneOf(request);
    zone.tsigKey ??= { name: zone.name, key: randomBytes(32).toString('base64'), algorithm: 'hmac-sha256' };
    return zone.tsigKey;
  });

  app.delete(`${ZONES}/:zone/tsig-key`, async (request, reply) => {
    zoneOf(request).tsigKey = undefined;
    return reply.code(204).send();
  });
}
