import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { tldOf } from '../../frame/names.js';
import { readParam } from '../../frame/request.js';
import { invalid, Refusal } from '../errors.js';
import { readBody } from '../input.js';
import { isHostName } from '../record.js';
import { type Check, type Domain, type NameshieldState, termFromToday } from '../state.js';

const V2 = '/registrar/v2';
const text = z.string().min(1);
const hostName = z.string().toLowerCase().refine(isHostName, 'must be an ASCII host name without a final dot');
const byPosition = z
  .record(z.string(), hostName)
  .refine((hosts) => Object.keys(hosts).every((key, index) => key === String(index)), 'keys must count from "0"')
  .transform((hosts) => Object.values(hosts))
  .refine((hosts) => hosts.length >= 2, 'give at least two');
const contact = z
  .looseObject({
    extension: z.string().regex(/^[a-z][a-z\d.-]+$/, 'must be an extension without its leading dot'),
    type: z.enum(['owner', 'admin', 'tech']),
    juridic: z.enum(['m', 'p']),
    organization: text.optional(),
    address: text,
    postalCode: text,
    city: text,
    country: z.string().regex(/^[A-Z]{2}$/),
    email: z.email(),
    phone: z.string().regex(/^\+\d{1,3}\.?\d{4,14}$/),
    addons: z.record(z.string(), z.unknown()).optional(),
  })
  .refine(({ juridic, organization }) => juridic !== 'm' || organization, { path: ['organization'], error: 'required' })
  .refine(({ extension, addons }) => extension !== 'fr' || addons, { path: ['addons'], error: 'required for .fr' });
const order = z.object({
  domain: hostName,
  period: z.int().min(1).max(10),
  owner: text,
  admin: text,
  tech: text,
  nameservers: byPosition.optional(),
});

/** In this API `data` is a list even for one object. */
export function registrarRoutes(app: FastifyInstance, state: NameshieldState): void {
  const check = (name: string): Check => ({
    ...{ available: !state.domains.has(name), reserved: false, premium: false, dpmlExists: false, collision: false },
    ...(state.domains.has(name) ? {} : state.availability.get(name)),
  });

  app.get('/registrar/v1/domains', async () => ({
    message: 'OK',
    data: [...state.domains.keys()].map((domain) => ({ domain })),
  }));

  app.get(`${V2}/domains/:name/check`, async (request) => {
    const name = readParam(request, 'name').toLowerCase();
    if (!isHostName(name)) throw invalid('domain', 'must be an ASCII domain name');
    return { message: 'OK', data: [check(name)] };
  });

  app.get(`${V2}/domains/:name`, async (request) => ({
    message: 'OK',
    data: [view(state.domain(readParam(request, 'name')))],
  }));

  app.post(`${V2}/contacts`, async (request, reply) => {
    const { handle } = state.addContact(readBody(request, contact));
    return reply.code(201).send({ message: 'Created', data: [{ handle }] });
  });

  app.post(`${V2}/domains`, async (request, reply) => {
    const { nameservers, ...purchase } = readBody(request, order);
    const extension = tldOf(purchase.domain);
    for (const role of ['owner', 'admin', 'tech'] as const) {
      const known = state.contacts.get(purchase[role]);
      if (known?.type !== role || known.extension !== extension) {
        throw invalid(role, `must be the handle of a contact of type ${role} for .${extension}`);
      }
    }
    const { available, reserved } = check(purchase.domain);
    if (!available || reserved) throw new Refusal(409, `Domain ${purchase.domain} is not available`);

    state.purchases.push(purchase);
    const domain = state.addDomain(purchase.domain, {
      ...{ statusList: [], nicCreationDate: null, expirationDate: null, ...(nameservers && { nameservers }) },
      status: 'ORDERED',
    });
    state.accept(() => {
      Object.assign(domain, { status: 'CREATED', statusList: ['ok'] }, termFromToday(purchase.period));
      if (!nameservers && !state.zones.has(domain.domain)) state.addZone(domain.domain);
    });
    return reply.code(202).send({ message: 'Accepted' });
  });

  app.put(`${V2}/domains/:name`, async (request, reply) => {
    const domain = state.domain(readParam(request, 'name'));
    const { nameservers } = readBody(request, z.object({ nameservers: byPosition }));
    if (domain.status !== 'CREATED') throw new Refusal(409, `The domain is in status ${domain.status}`);
    domain.status = 'PENDING_MODIFY';
    const done = state.accept(() => Object.assign(domain, { status: 'CREATED', nameservers }));
    return reply.code(done ? 200 : 202).send({ message: done ? 'OK' : 'Accepted' });
  });
}

function view(domain: Domain): object {
  return { ...domain, nameservers: { ...domain.nameservers } };
}
