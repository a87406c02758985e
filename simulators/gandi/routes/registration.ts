import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { yearsAfter } from '../../frame/dates.js';
import { originOf, readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { domainHref } from '../domain-views.js';
import { invalid } from '../errors.js';
import { readBody } from '../input.js';
import { emailAddress, hostName, nameserverList } from '../names.js';
import { placeOrder } from '../order.js';
import { currency, termPrice } from '../prices.js';
import type { GandiState } from '../state.js';
import { checkStatus } from './check.js';

const STEPS = ['BILL', 'WAIT', 'RUN', 'SUPPORT', 'ERROR'] as const;

const required = z.string().min(1);
const optional = z.string().optional();
const contact = z.object({
  given: required,
  family: required,
  email: emailAddress,
  streetaddr: required,
  country: z.string().regex(/^[A-Z]{2}$/, 'Not a two-letter country code'),
  type: z.enum(['individual', 'company', 'association', 'publicbody']),
  city: optional,
  zip: optional,
  state: optional,
  phone: optional,
  mobile: optional,
  fax: optional,
  orgname: optional,
  lang: optional,
  siren: optional,
  data_obfuscated: z.boolean().default(true),
  mail_obfuscated: z.boolean().optional(),
  extra_parameters: z.record(z.string(), z.unknown()).optional(),
});
const registration = z.object({
  fqdn: hostName,
  owner: contact,
  admin: contact.optional(),
  bill: contact.optional(),
  tech: contact.optional(),
  duration: z.int().min(1).max(10).default(1),
  nameservers: nameserverList.optional(),
  price: z.number().optional(),
  currency,
});

export function registrationRoutes(app: FastifyInstance, { state }: Account): void {
  app.post('/v5/domain/domains', async (request, reply) =>
    placeOrder(reply, state, () => {
      const body = readBody(request, registration);
      const { fqdn, duration: years, currency } = body;
      const status = checkStatus(state, fqdn, 'create');
      if (status !== 'available') throw invalid('fqdn', `${fqdn} cannot be registered: ${status}`);
      const price = termPrice(fqdn, 'create', years, currency);
      if (price === undefined) throw invalid('duration', `${fqdn} is not sold for ${years} year(s)`);
      if ((body.price ?? price) !== price) throw invalid('price', `The price is ${price} ${currency} before taxes`);
      const start = () => {
        state.registrations.set(fqdn, { step: 'WAIT' });
        state.accept(() => register(state, body));
        reply.header('Location', domainHref(originOf(request), fqdn));
        return 'Domain creation accepted';
      };
      return { purchase: { process: 'create', fqdn, years, price, currency }, start };
    }),
  );

  app.get('/v5/domain/domains/:fqdn/createstatus', async (request, reply) => {
    const fqdn = readParam(request, 'fqdn').toLowerCase();
    const status = state.registrations.get(fqdn);
    if (status) return { ...status, step_nb: STEPS.indexOf(status.step) + 1 };
    return reply.redirect(domainHref(originOf(request), state.domain(fqdn).fqdn), 303);
  });
}

function register(state: GandiState, body: z.infer<typeof registration>): void {
  const { fqdn, duration, nameservers, owner, admin, bill, tech } = body;
  if (state.registrations.get(fqdn)?.step === 'ERROR') return;
  state.registrations.delete(fqdn);
  const endsAt = yearsAfter(new Date(), duration);
  state.addDomain(fqdn, { endsAt, contacts: { owner, admin, bill, tech }, ...(nameservers && { nameservers }) });
  if (!nameservers && !state.zones.has(fqdn)) state.addZone(fqdn);
}
