import { generateKeyPairSync } from 'node:crypto';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE } from '../account.js';
import { notFound, Refusal } from '../errors.js';
import { nameFilter, passes, readBody, readQuery } from '../input.js';
import { ofTenant, page } from '../lists.js';
import { domainName } from '../names.js';
import type { Certificate } from '../state.js';

const CERTIFICATES = `${BASE}/ssl-certificates`;
const LIFETIME_MS = 90 * 86_400_000;
const order = z.object({ dns_zone: domainName, alternative_dns_zones: z.array(domainName).nullish() });

export function certificateRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const find = (request: FastifyRequest) => {
    const name = readParam(request, 'zone').toLowerCase();
    const certificate = state.certificates.get(name);
    if (!certificate) throw notFound('ssl_certificate', name);
    return certificate;
  };

  app.get(CERTIFICATES, async (request) => {
    const { dns_zone } = readQuery(request, z.object({ dns_zone: nameFilter }));
    const zones = ofTenant(request, state.zones.values()).filter(({ name }) => passes(dns_zone, name));
    const certificates = zones.flatMap(({ name }) => state.certificates.get(name) ?? []);
    return page(request, maxPageSize, 'certificates', certificates);
  });

  app.post(CERTIFICATES, async (request) => {
    const { dns_zone, alternative_dns_zones } = readBody(request, order);
    for (const name of [dns_zone, ...(alternative_dns_zones ?? [])]) state.requireZone(name);
    if (state.certificates.has(dns_zone)) throw new Refusal(409, 'certificate already exists');
    const certificate: Certificate = {
      dns_zone,
      alternative_dns_zones: alternative_dns_zones ?? [],
      status: 'new',
      private_key: '',
      certificate_chain: '',
      created_at: new Date().toISOString(),
      expired_at: null,
    };
    const answer = { ...certificate };
    state.certificates.set(dns_zone, certificate);
    state.accept((failure) => Object.assign(certificate, failure ? { status: 'error' } : issued()));
    return answer;
  });

  app.get(`${CERTIFICATES}/:zone`, async (request) => find(request));

  app.delete(`${CERTIFICATES}/:zone`, async (request) => {
    state.certificates.delete(find(request).dns_zone);
    return {};
  });
}

/** The key is real. The chain only has a certificate's armour, around the public key. */
function issued(): Partial<Certificate> {
  const { privateKey, publicKey } = generateKeyPairSync('ec', {
    namedCurve: 'P-256',
    privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
    publicKeyEncoding: { type: 'spki', format: 'pem' },
  });
  return {
    status: 'success',
    private_key: privateKey,
    certificate_chain: publicKey.replaceAll('PUBLIC KEY', 'CERTIFICATE'),
    expired_at: new Date(Date.now() + LIFETIME_MS).toISOString(),
  };
}
