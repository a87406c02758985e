import { randomUUID } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Account, BASE, ORGANIZATION_ID } from '../account.js';
import { type ContactInput, contactInput } from '../contact.js';
import { type Domain, newDomain, yearsAfter } from '../domain.js';
import { invalid, notFound, Refusal, transient } from '../errors.js';
import { nameFilter, passes, readBody, readQuery, repeated } from '../input.js';
import { ofTenant, ordered, page } from '../lists.js';
import { domainName } from '../names.js';
import type { Purchase, ScalewayState, Task } from '../state.js';
import { MAX_YEARS, tldOf } from '../tlds.js';
import { Zone } from '../zone.js';
import { isAvailable } from './search.js';

/** A bought domain's `ns` has final dots, and its `ns_default` has none. */
const BOUGHT_NAME_SERVERS = ['ns1.scaleway.com.', 'ns2.scaleway.com.'];
const term = z.object({
  domains: z
    .array(domainName)
    .min(1)
    .refine((names) => new Set(names).size === names.length, 'a domain is repeated'),
  duration_in_years: z.int().min(1).max(MAX_YEARS),
});
const buying = term.extend({
  project_id: z.guid(),
  owner_contact: contactInput.nullish(),
  owner_contact_id: z.string().nullish(),
  administrative_contact: contactInput.nullish(),
  administrative_contact_id: z.string().nullish(),
  technical_contact: contactInput.nullish(),
  technical_contact_id: z.string().nullish(),
});

export function orderRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  const contact = (role: string, input?: ContactInput | null, id?: string | null) => {
    if (input && id) throw invalid(`${role}_contact`, 'give the contact or its id, not both');
    if (id && !state.contacts.has(id)) throw notFound('contact', id);
    return input ? state.addContact(input) : state.contacts.get(id ?? '');
  };

  app.post(`${BASE}/buy-domains`, async (request) => {
    const body = readBody(request, buying);
    const { project_id, duration_in_years: years } = body;
    state.requireProject(project_id);
    for (const name of body.domains) {
      priceOf('create', name, years);
      if (!isAvailable(state, name)) throw new Refusal(409, `domain ${name} is not available`);
    }
    const owner = contact('owner', body.owner_contact, body.owner_contact_id);
    if (!owner) throw invalid('owner_contact', 'give owner_contact or owner_contact_id', 'required');
    const admin = contact('administrative', body.administrative_contact, body.administrative_contact_id) ?? owner;
    const technical = contact('technical', body.technical_contact, body.technical_contact_id) ?? owner;
    const contacts = { owner_contact: owner, administrative_contact: admin, technical_contact: technical };
    const domains = body.domains.map((name) => newDomain(name, { project_id, expired_at: null, ...contacts }));
    return placeOrder(state, 'create', domains, years);
  });

  app.post(`${BASE}/renew-domains`, async (request) => {
    const body = readBody(request, term.extend({ force_late_renewal: z.boolean().nullish() }));
    const domains = body.domains.map((name) => state.requireDomain(name));
    const years = body.duration_in_years;
    for (const { domain, status, expired_at } of domains) {
      if (['creating', 'renewing', 'xfering'].includes(status)) throw transient('domain', domain, status);
      if (!expired_at) throw new Refusal(403, `domain ${domain} is not registered here`);
      priceOf('renew', domain, years);
      if (status === 'expired' && !body.force_late_renewal)
        throw invalid('force_late_renewal', `${domain} has expired`);
      if (yearsAfter(expired_at, years) > yearsAfter(new Date().toISOString(), MAX_YEARS)) {
        throw invalid('duration_in_years', `${domain} would expire in more than ${MAX_YEARS} years`);
      }
    }
    return placeOrder(state, 'renew', domains, years);
  });

  app.get(`${BASE}/tasks`, async (request) => {
    const query = readQuery(request, z.object({ domain: nameFilter, types: repeated, statuses: repeated }));
    const among = (wanted: string[], value: string) => wanted.length === 0 || wanted.includes(value);
    const tasks = ofTenant(request, state.tasks).filter(
      (task) =>
        passes(query.domain, task.domain) && among(query.types, task.type) && among(query.statuses, task.status),
    );
    const sorted = ordered(request, tasks, ['domain', 'type', 'status', 'updated_at'], 'domain_desc');
    return page(request, maxPageSize, 'tasks', sorted);
  });
}

/** Refuses a name or a term that is not sold. */
function priceOf(action: Purchase['action'], domain: string, years: number): number {
  const tld = tldOf(domain);
  if (!tld) throw invalid('domains', `the extension of ${domain} is not sold`);
  if (years < tld.minYears) throw invalid('duration_in_years', `must be between ${tld.minYears} and ${MAX_YEARS}`);
  return (tld[action] * years) / 100;
}

function placeOrder(state: ScalewayState, action: Purchase['action'], domains: Domain[], years: number): object {
  const now = new Date().toISOString();
  const names = domains.map(({ domain }) => domain);
  const tenant = { project_id: domains[0]?.project_id ?? '', organization_id: ORGANIZATION_ID };
  const task: Task = {
    ...{ id: randomUUID(), domain: names.join(','), message: null, contact_identifier: null, ...tenant },
    type: `${action}_domain`,
    status: 'new',
    started_at: now,
    updated_at: now,
  };
  state.tasks.push(task);
  for (const domain of domains) {
    const price = priceOf(action, domain.domain, years);
    state.purchases.push({ action, domain: domain.domain, years, price, task_id: task.id });
    domain.status = action === 'create' ? 'creating' : 'renewing';
    state.domains.set(domain.domain, domain);
  }
  state.accept((failure) => {
    const updated_at = new Date().toISOString();
    Object.assign(task, { status: failure ? 'error' : 'success', message: failure ?? null, updated_at });
    for (const domain of domains) {
      Object.assign(domain, { status: failure ? `${action}_error` : 'active', updated_at });
      if (failure) continue;
      domain.expired_at = yearsAfter(domain.expired_at ?? updated_at, years);
      if (action === 'create') state.keep(new Zone(domain.domain, '', domain.project_id, BOUGHT_NAME_SERVERS));
    }
  });
  return { domains: names, ...tenant, task_id: task.id, created_at: now.replace('Z', '000000Z') };
}
