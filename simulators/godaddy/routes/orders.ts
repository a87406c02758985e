import { isIP } from 'node:net';
import { domainToASCII } from 'node:url';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { yearsAfter } from '../../frame/dates.js';
import { tldOf } from '../../frame/names.js';
import { readParam } from '../../frame/request.js';
import { contacts, OWN_NAME_SERVERS, requireStatus } from '../domain.js';
import { invalidBody, missingNameServer, Refusal } from '../errors.js';
import { readBody } from '../input.js';
import { nameServerList } from '../names.js';
import { agreementKeys, objectionTo } from '../offers.js';
import type { GoDaddyState, Purchase } from '../state.js';

const renewal = z.object({ period: z.int().min(1).max(10).default(1) });
const purchase = z.looseObject({
  ...renewal.shape,
  ...contacts.shape,
  domain: z.string().transform((name) => domainToASCII(name) || name),
  consent: z.object({
    agreementKeys: z.array(z.string()),
    agreedBy: z.string().refine((address) => isIP(address) > 0, "Must be the buyer's IP address"),
    agreedAt: z.iso.datetime(),
  }),
  renewAuto: z.boolean().default(true),
  privacy: z.boolean().default(false),
  nameServers: nameServerList.default(() => [...OWN_NAME_SERVERS]),
});

/** Calls that spend. None takes a price or an idempotency key: a premium name or a repeat is simply charged. */
export function orderRoutes(app: FastifyInstance, state: GoDaddyState): void {
  const charge = (kind: Purchase['kind'], domain: string, years: number) => {
    const total = state.yearPrice(domain, kind) * years;
    if (total > state.balance) throw new Refusal(402, 'INVALID_PAYMENT_INFO', 'The payment could not be authorized');
    const orderId = 5001 + state.purchases.length;
    state.balance -= total;
    state.purchases.push({ orderId, kind, domain, years, total });
    return { orderId, itemCount: 1, total, currency: 'USD' };
  };

  app.post('/v1/domains/purchase/validate', async (request, reply) => {
    validPurchase(request, state);
    return reply.send();
  });

  app.post('/v1/domains/purchase', async (request) => {
    const body = validPurchase(request, state);
    const { domain, period, renewAuto, privacy, nameServers } = body;
    const order = charge('register', domain, period);
    const expires = yearsAfter(new Date(), period);
    state.addDomain(domain, { expires, renewAuto, privacy, nameServers, contacts: contacts.parse(body) });
    if (state.zones.has(domain)) {
      state.addRecords(domain, [
        { type: 'A', name: '@', data: 'Parked', ttl: 600 },
        { type: 'CNAME', name: 'www', data: '@' },
      ]);
    }
    return order;
  });

  app.post('/v1/domains/:domain/renew', async (request) => {
    const domain = state.domain(readParam(request, 'domain'));
    const { period } = readBody(request, renewal);
    requireStatus(domain, domain.renewable ? ['ACTIVE', 'PARKED_EXPIRED'] : []);
    const expires = yearsAfter(domain.expires ?? new Date(), period);
    if (expires > yearsAfter(new Date(), 10)) {
      throw new Refusal(422, 'INVALID_PERIOD', 'A registration cannot end more than ten years from today');
    }
    const order = charge('renew', domain.domain, period);
    Object.assign(domain, { expires, status: 'ACTIVE' });
    return order;
  });
}

function validPurchase(request: FastifyRequest, state: GoDaddyState): z.infer<typeof purchase> {
  const body = readBody(request, purchase);
  const { domain, consent, privacy, nameServers } = body;
  const objection = objectionTo(state, domain);
  if (objection) throw objection;

  const missing = (path: string, what: string) => ({ code: 'MISSING', message: `${what} is required`, path });
  const fields = (state.requiredFields.get(tldOf(domain)) ?? []).filter((name) => body[name] === undefined);
  const keys = agreementKeys([tldOf(domain)], privacy).filter((key) => !consent.agreementKeys.includes(key));
  const errors = [
    ...fields.map((name) => missing(`body.${name}`, name)),
    ...keys.map((key) => missing('body.consent.agreementKeys', `Consent to ${key}`)),
  ];
  if (errors.length > 0) throw invalidBody(errors);
  if (new Set(nameServers).size < 2) throw missingNameServer();
  if (!state.isAvailable(domain)) throw new Refusal(422, 'UNAVAILABLE_DOMAIN', `${domain} is not available`);
  return body;
}
