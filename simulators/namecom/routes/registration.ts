import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { yearsAfter } from '../../frame/dates.js';
import { bodyOf } from '../../frame/request.js';
import { checkOut } from '../checkout.js';
import { contacts, domainView } from '../domain.js';
import { Refusal } from '../errors.js';
import { readBody } from '../input.js';
import { hostName, nameserverList, splitName } from '../names.js';
import type { NameComState } from '../state.js';

const check = z.object({ domainNames: z.array(hostName).min(1).max(50) });
const registration = z.object({
  domain: z
    .object({ nameservers: nameserverList, contacts, privacyEnabled: z.boolean() })
    .partial()
    .extend({ domainName: hostName }),
  years: z.int().min(1).max(10).default(1),
  purchasePrice: z.number().optional(),
  purchaseType: z.string().default('registration'),
  tldRequirements: z.record(z.string(), z.string()).default({}),
});

/** Calls on names that the account does not hold yet. */
export function registrationRoutes(app: FastifyInstance, state: NameComState): void {
  const answered = new Map<string, { body: string; answer: object }>();

  app.post('/core/v1/domains::checkAvailability', async (request) => {
    const sold = [...new Set(readBody(request, check).domainNames)].filter((name) => isSold(state, name));
    if (sold.length === 0) throw new Refusal(422, 'None of the TLDs is supported');
    return { results: sold.reverse().map((name) => offerFor(state, name)) };
  });

  app.post('/core/v1/domains', async (request) => {
    const key = String(request.headers['x-idempotency-key'] ?? '');
    const body = bodyOf(request);
    const earlier = answered.get(key);
    if (earlier && earlier.body !== body) throw new Refusal(409, 'The idempotency key was used for another request');
    const answer = earlier?.answer ?? register(state, readBody(request, registration));
    if (key) answered.set(key, { body, answer });
    return answer;
  });
}

function isSold(state: NameComState, name: string): boolean {
  return !state.unsupportedTlds.has(splitName(name).tld);
}

function offerFor(state: NameComState, domainName: string) {
  const purchasable = !state.domains.has(domainName) && !state.taken.has(domainName);
  return {
    domainName,
    ...splitName(domainName),
    purchasable,
    premium: purchasable && state.premium.has(domainName),
    purchasePrice: purchasable ? state.yearPrice(domainName, 'register') : 0,
    purchaseType: purchasable ? (state.purchaseTypes.get(domainName) ?? 'registration') : '',
    renewalPrice: purchasable ? state.yearPrice(domainName, 'renew') : 0,
  };
}

function register(state: NameComState, body: z.infer<typeof registration>): object {
  const { years, purchasePrice, purchaseType, tldRequirements } = body;
  const { domainName, ...fields } = body.domain;
  const offer = offerFor(state, domainName);
  const missing = state.tldRequirements.get(offer.tld)?.find((name) => !tldRequirements[name]);
  if (!isSold(state, domainName)) throw new Refusal(422, `The TLD ${offer.tld} is not supported`);
  if (state.domains.has(domainName)) throw new Refusal(409, `${domainName} already exists`);
  if (!offer.purchasable) throw new Refusal(400, `${domainName} is not available`);
  if (purchaseType !== offer.purchaseType) throw new Refusal(400, `purchaseType must be ${offer.purchaseType}`);
  if (missing) throw new Refusal(400, `tldRequirements.${missing} is required`);

  const receipt = checkOut(state, { kind: 'register', domain: domainName, years, purchasePrice });
  const domain = state.addDomain(domainName, { ...fields, expireDate: yearsAfter(new Date(), years) });
  return { domain: domainView(domain, offer.renewalPrice), ...receipt };
}
