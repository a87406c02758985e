import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { listOf, readBody, readQuery } from '../input.js';
import { agreementKeys, objectionTo } from '../offers.js';
import type { GoDaddyState } from '../state.js';

const AVAILABLE = '/v1/domains/available';

const depth = z.object({ checkType: z.enum(['FAST', 'FULL']).default('FAST') });
const oneName = depth.extend({ domain: z.string().toLowerCase() });
const manyNames = z.array(z.string().toLowerCase()).min(1).max(500);
const agreementQuery = z.object({
  tlds: listOf(
    z
      .string()
      .toLowerCase()
      .regex(/^[a-z\d-]+(\.[a-z\d-]+)*$/),
  ),
  privacy: z.stringbool({ truthy: ['true'], falsy: ['false'] }),
});

/** What a buyer asks before a purchase. */
export function offerRoutes(app: FastifyInstance, state: GoDaddyState): void {
  const check = (domain: string, checkType: string) => {
    const definitive = checkType === 'FULL';
    const available = state.isAvailable(domain) || (!definitive && state.recentlyTaken.has(domain));
    const offer = { price: state.yearPrice(domain, 'register'), currency: 'USD', period: 1 };
    return { domain, available, definitive, ...(available && offer) };
  };

  app.get(AVAILABLE, async (request) => {
    const { domain, checkType } = readQuery(request, oneName);
    const objection = objectionTo(state, domain);
    if (objection) throw objection;
    return check(domain, checkType);
  });

  app.post(AVAILABLE, async (request, reply) => {
    const { checkType } = readQuery(request, depth);
    const domains: object[] = [];
    const errors: object[] = [];
    for (const [index, domain] of readBody(request, manyNames).entries()) {
      const objection = objectionTo(state, domain);
      if (objection) errors.push({ domain, ...objection.body, path: `body[${index}]`, status: objection.status });
      else domains.push(check(domain, checkType));
    }
    return errors.length > 0 ? reply.code(203).send({ domains, errors }) : { domains };
  });

  app.get('/v1/domains/agreements', async (request) => {
    const { tlds, privacy } = readQuery(request, agreementQuery);
    return agreementKeys(tlds, privacy).map((agreementKey) => ({
      agreementKey,
      title: `Agreement ${agreementKey}`,
      content: '<p>A simulated agreement.</p>',
      url: `https://agreements.example/${agreementKey}`,
    }));
  });

  app.get('/v1/domains/purchase/schema/:tld', async (request) => {
    const extra = state.requiredFields.get(readParam(request, 'tld').toLowerCase()) ?? [];
    const required = ['domain', 'consent', ...extra];
    return { id: 'DomainPurchase', required, properties: Object.fromEntries(required.map((name) => [name, {}])) };
  });
}
