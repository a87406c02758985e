import { randomBytes, randomInt, randomUUID } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE, ORGANIZATION_ID } from '../account.js';
import { DOMAIN_STATUSES, type Domain, domainDetails, domainSummary, newDomain, TRANSFER_LOCK } from '../domain.js';
import { Refusal, transient } from '../errors.js';
import { filter, flag, nameFilter, passes, readBody, readQuery } from '../input.js';
import { ofTenant, ordered, page } from '../lists.js';
import { domainName } from '../names.js';

const DOMAIN = `${BASE}/domains/:domain`;
const filters = z.object({
  domain: nameFilter,
  status: filter.pipe(z.enum(DOMAIN_STATUSES).optional()),
  registrar: filter,
  is_external: flag,
});
const publicKey = z.object({ key: z.string().min(1) });
const dsRecord = z
  .object({
    key_id: z.int().min(0).max(65_535),
    algorithm: z.string().regex(/^[a-z][a-z\d_]+$/, 'must be a lower-case name such as ecdsap256sha256'),
    digest: z
      .object({
        type: z.enum(['sha_1', 'sha_256', 'gost_r_34_11_94', 'sha_384']),
        digest: z.hex().min(1),
        public_key: publicKey.nullish(),
      })
      .nullish(),
    public_key: publicKey.nullish(),
  })
  .refine(({ digest, public_key }) => Boolean(digest) !== Boolean(public_key), 'give digest or public_key');

export function domainRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const domainOf = (request: FastifyRequest) => state.requireDomain(readParam(request, 'domain'));
  const details = (domain: Domain) => domainDetails(domain, state.zonesOf(domain.domain));
  const registered = (request: FastifyRequest) => {
    const domain = domainOf(request);
    if (domain.is_external) throw new Refusal(403, 'not available for an external domain');
    if (domain.status === 'creating') throw transient('domain', domain.domain, domain.status);
    return domain;
  };
  const setting = (action: string, fields: (domain: Domain) => Partial<Domain>) =>
    app.post(`${DOMAIN}/${action}`, async (request) => {
      const domain = registered(request);
      readBody(request, z.object({}));
      return details(Object.assign(domain, fields(domain), { updated_at: new Date().toISOString() }));
    });
  const unlocked = ({ epp_code }: Domain) => epp_code.filter((code) => code !== TRANSFER_LOCK);
  const switchDnssec = (domain: Domain, records: object[]) => {
    const { dnssec_status, ds_records } = domain;
    if (dnssec_status.endsWith('ing')) throw transient('dnssec', domain.domain, dnssec_status);
    const on = records.length > 0;
    const answer = details(
      Object.assign(domain, { dnssec_status: on ? 'enabling' : 'disabling', ds_records: records }),
    );
    const done = { dnssec_status: on ? 'enabled' : 'disabled' };
    state.accept((failure) => Object.assign(domain, failure ? { dnssec_status, ds_records } : done));
    return answer;
  };

  app.get(`${BASE}/domains`, async (request) => {
    const query = readQuery(request, filters);
    const found = ofTenant(request, state.domains.values()).filter(
      ({ domain, status, registrar, is_external }) =>
        domain.includes(query.domain ?? '') &&
        passes(query.status, status) &&
        passes(query.registrar, registrar) &&
        is_external === (query.is_external ?? is_external),
    );
    return page(request, maxPageSize, 'domains', ordered(request, found, ['domain'], 'domain_asc').map(domainSummary));
  });

  app.get(DOMAIN, async (request) => details(domainOf(request)));

  setting('enable-auto-renew', () => ({ auto_renew_status: 'enabled' }));
  setting('disable-auto-renew', () => ({ auto_renew_status: 'disabled' }));
  setting('lock-transfer', (domain) => ({ epp_code: [...unlocked(domain), TRANSFER_LOCK] }));
  setting('unlock-transfer', (domain) => ({ epp_code: unlocked(domain) }));

  app.get(`${DOMAIN}/auth-code`, async (request) => {
    const { epp_code, auth_code } = registered(request);
    if (epp_code.includes(TRANSFER_LOCK)) throw new Refusal(403, 'domain is locked against transfer');
    return { auth_code };
  });

  app.post(`${DOMAIN}/enable-dnssec`, async (request) => {
    const { ds_record } = readBody(request, z.object({ ds_record: dsRecord.nullish() }));
    return switchDnssec(domainOf(request), [ds_record ?? generatedDsRecord()]);
  });

  app.post(`${DOMAIN}/disable-dnssec`, async (request) => {
    readBody(request, z.object({}));
    return switchDnssec(domainOf(request), []);
  });

  app.post(`${BASE}/external-domains`, async (request) => {
    const { domain, project_id } = readBody(request, z.object({ domain: domainName, project_id: z.guid() }));
    state.requireProject(project_id);
    if (state.domains.has(domain) || state.zones.has(domain)) throw new Refusal(409, 'domain already exists');
    const validation_token = randomUUID();
    const added = newDomain(domain, { project_id, is_external: true, status: 'checking', validation_token });
    state.domains.set(domain, added);
    return { domain, organization_id: ORGANIZATION_ID, project_id, validation_token, created_at: added.created_at };
  });

  app.delete(`${BASE}/external-domains/:domain`, async (request) => {
    const { domain, is_external } = domainOf(request);
    if (!is_external) throw new Refusal(403, 'domain is not external');
    for (const { name } of state.zonesOf(domain)) state.zones.delete(name);
    state.domains.delete(domain);
    return {};
  });
}

function generatedDsRecord(): object {
  const public_key = { key: randomBytes(64).toString('base64') };
  const digest = { type: 'sha_384', digest: randomBytes(48).toString('hex'), public_key };
  return { key_id: randomInt(1, 65_536), algorithm: 'ecdsap256sha256', digest };
}
