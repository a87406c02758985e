import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { tldOf } from '../../frame/names.js';
import { originOf, readParam } from '../../frame/request.js';
import { matchesPattern } from '../../frame/wildcards.js';
import { type Account, holderId } from '../account.js';
import { type Domain, LIVEDNS_SERVERS, nameserverKind } from '../domain.js';
import { details, summary } from '../domain-views.js';
import { readBody, readQuery } from '../input.js';
import { pageOf, sortBy } from '../lists.js';
import { nameserverList } from '../names.js';

const DOMAIN = '/v5/domain/domains/:fqdn';

const listQuery = z.object({
  fqdn: z.string().optional(),
  tld: z.string().optional(),
  nameserver: z.enum(['abc', 'livedns', 'other']).optional(),
  resellee_id: z.string().optional(),
  sharing_id: z.string().optional(),
  sort_by: sortBy<Domain>({ fqdn: ({ fqdn }) => fqdn, tld: ({ fqdn }) => tldOf(fqdn) }),
});
const autorenewBody = z.object({ enabled: z.boolean(), duration: z.int().min(1).max(9).optional() });
const nameserversBody = z.object({ nameservers: nameserverList });

export function domainRoutes(app: FastifyInstance, account: Account): void {
  const { state } = account;
  const domainOf = (request: FastifyRequest) => state.domain(readParam(request, 'fqdn'));
  const change = (domain: Domain, fields: Partial<Domain>) => Object.assign(domain, fields, { updatedAt: new Date() });

  app.get('/v5/domain/domains', async (request, reply) => {
    const query = readQuery(request, listQuery);
    // The account resells to nobody, so a resellee has no domains.
    const visible = !query.resellee_id && (query.sharing_id ?? holderId(account)) === holderId(account);
    const all = visible ? [...state.domains.values()] : [];
    const matching = all
      .filter(({ fqdn }) => matchesPattern(fqdn, query.fqdn) && matchesPattern(tldOf(fqdn), query.tld))
      .filter((domain) => !query.nameserver || nameserverKind(domain) === query.nameserver)
      .sort(query.sort_by);
    return pageOf(reply, account.maxPageSize, matching, all.length).map((domain) => summary(originOf(request), domain));
  });

  app.get(DOMAIN, async (request) => details(originOf(request), domainOf(request), holderId(account)));

  app.patch(`${DOMAIN}/autorenew`, async (request, reply) => {
    const domain = domainOf(request);
    const { enabled, duration = domain.autorenewYears } = readBody(request, autorenewBody);
    change(domain, { autorenew: enabled, autorenewYears: duration });
    return reply.code(201).send({ message: 'Autorenew updated' });
  });

  app.get(`${DOMAIN}/nameservers`, async (request) => domainOf(request).nameservers);

  app.put(`${DOMAIN}/nameservers`, async (request, reply) => {
    const domain = domainOf(request);
    const { nameservers } = readBody(request, nameserversBody);
    state.accept(() => change(domain, { nameservers }));
    return reply.code(202).send({ message: 'Nameservers update accepted' });
  });

  app.get(`${DOMAIN}/livedns`, async (request) => {
    const domain = domainOf(request);
    const current = nameserverKind(domain);
    const livednssec_available = current === 'livedns';
    return { current, nameservers: domain.nameservers, dnssec_available: true, livednssec_available };
  });

  app.post(`${DOMAIN}/livedns`, async (request, reply) => {
    const domain = domainOf(request);
    state.accept(() => {
      change(domain, { nameservers: [...LIVEDNS_SERVERS] });
      if (!state.zones.has(domain.fqdn)) state.addZone(domain.fqdn);
    });
    return reply.code(202).send({ message: 'LiveDNS activation accepted' });
  });
}
