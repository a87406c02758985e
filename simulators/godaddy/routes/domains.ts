import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Domain, requireStatus, usesOwnDns } from '../domain.js';
import { domainViewer, EXTRAS } from '../domain-views.js';
import { missingNameServer } from '../errors.js';
import { listOf, readBody, readQuery } from '../input.js';
import { nameServerList } from '../names.js';
import type { Settings } from '../settings.js';
import type { GoDaddyState } from '../state.js';

const DOMAIN = '/v1/domains/:domain';

const isGone = ({ status }: Domain) => /^(CANCELLED|TRANSFERRED_OUT|CONFISCATED)/.test(status);
const GROUPS = {
  VISIBLE: (domain: Domain) => !isGone(domain),
  INACTIVE: isGone,
  RENEWABLE: (domain: Domain) => domain.renewable && !isGone(domain),
  PENDING_TRANSFER: ({ status }: Domain) => status.startsWith('PENDING_TRANSFER'),
};

const listQuery = z.object({
  limit: z.coerce.number().int().min(1).max(1000).default(100),
  marker: z.string().toLowerCase().default(''),
  statuses: listOf(z.string().regex(/^[A-Z_]+$/)).optional(),
  statusGroups: listOf(z.enum(['VISIBLE', 'INACTIVE', 'RENEWABLE', 'PENDING_TRANSFER'])).optional(),
  includes: listOf(z.enum(EXTRAS)).default([]),
});
const changes = z.object({ renewAuto: z.boolean(), locked: z.boolean(), nameServers: nameServerList }).partial();

export function domainRoutes(app: FastifyInstance, state: GoDaddyState, settings: Settings): void {
  const view = domainViewer();

  const delegate = (domain: Domain, nameServers: string[]) => {
    if (new Set(nameServers).size < 2) throw missingNameServer();
    const stale = domain.staleNameServers;
    const names = stale && Date.now() < stale.until ? stale.names : domain.nameServers;
    domain.staleNameServers = { names, until: Date.now() + settings.nameServerDelayMs };
    domain.nameServers = nameServers;
    if (usesOwnDns(domain) && !state.zones.has(domain.domain)) state.addZone(domain.domain);
  };

  app.get('/v1/domains', async (request) => {
    const { limit, marker, statuses, statusGroups, includes } = readQuery(request, listQuery);
    return [...state.domains.values()]
      .filter(({ domain }) => domain > marker || (settings.inclusiveMarker && domain === marker))
      .filter(({ status }) => statuses?.includes(status) ?? true)
      .filter((domain) => statusGroups?.some((group) => GROUPS[group](domain)) ?? true)
      .sort((a, b) => (a.domain < b.domain ? -1 : 1))
      .slice(0, Math.min(limit, settings.maxPageSize))
      .map((domain) => view(domain, includes));
  });

  app.get(DOMAIN, async (request, reply) => {
    const domain = state.domain(readParam(request, 'domain'));
    return domain.partial ? reply.code(203).send(view(domain, ['authCode'])) : view(domain, EXTRAS);
  });

  app.patch(DOMAIN, async (request, reply) => {
    const domain = state.domain(readParam(request, 'domain'));
    const { nameServers, ...flags } = readBody(request, changes);
    requireStatus(domain);
    if (nameServers) delegate(domain, nameServers);
    Object.assign(domain, flags);
    return reply.code(204).send();
  });

  app.delete(DOMAIN, async (request, reply) => {
    const domain = state.domain(readParam(request, 'domain'));
    Object.assign(domain, { status: 'CANCELLED', renewable: false, renewAuto: false });
    state.zones.delete(domain.domain);
    return reply.code(204).send();
  });
}
