import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { yearsAfter } from '../../frame/dates.js';
import { pathOf, readParam } from '../../frame/request.js';
import { checkOut } from '../checkout.js';
import { type Domain, domainView } from '../domain.js';
import { Refusal } from '../errors.js';
import { readBody } from '../input.js';
import { nameserverList } from '../names.js';
import { pageOf } from '../paging.js';
import type { Settings } from '../settings.js';
import type { NameComState } from '../state.js';

const DOMAIN = '/core/v1/domains/:domain';

const flags = z
  .object({ autorenewEnabled: z.boolean(), locked: z.boolean(), privacyEnabled: z.boolean() })
  .partial()
  .refine((given) => Object.keys(given).length > 0, 'Give autorenewEnabled, locked or privacyEnabled');
const delegation = z.object({ nameservers: nameserverList });
const renewal = z.object({ years: z.int().min(1).max(10).default(1), purchasePrice: z.number().optional() });

/** Calls on the domains that the account holds. */
export function domainRoutes(app: FastifyInstance, state: NameComState, settings: Settings): void {
  const domainOf = (request: FastifyRequest) => state.domain(readParam(request, 'domain'));
  const view = (domain: Domain) => domainView(domain, state.yearPrice(domain.domainName, 'renew'));
  const change = (domain: Domain, fields: Partial<Domain>) => view(Object.assign(domain, fields));

  // A renewal has no idempotency key: a repeat is charged again.
  const renew = (domain: Domain, request: FastifyRequest) => {
    const term = readBody(request, renewal);
    const expireDate = yearsAfter(domain.expireDate, term.years);
    if (expireDate > yearsAfter(new Date(), 10)) {
      throw new Refusal(400, 'A registration cannot end more than ten years from today');
    }
    const receipt = checkOut(state, { kind: 'renew', domain: domain.domainName, ...term });
    return { domain: change(domain, { expireDate }), ...receipt };
  };

  const actions = new Map<string, (domain: Domain, request: FastifyRequest) => object>([
    ['renew', renew],
    ['enableAutorenew', (domain) => change(domain, { autorenewEnabled: true })],
    ['disableAutorenew', (domain) => change(domain, { autorenewEnabled: false })],
    ['setNameservers', (domain, request) => change(domain, readBody(request, delegation))],
  ]);

  app.get('/core/v1/domains', async (request) => {
    const [domains, paging] = pageOf(request, [...state.domains.values()], settings);
    return { domains: domains.map(view), ...paging };
  });
  app.get(DOMAIN, async (request) => view(domainOf(request)));
  app.patch(DOMAIN, async (request) => change(domainOf(request), readBody(request, flags)));

  app.post(DOMAIN, async (request) => {
    // Read from the path as sent, because `%3A` does not stand for the colon.
    const [, name = '', verb = ''] = /([^/]+):(\w+)$/.exec(pathOf(request)) ?? [];
    const action = actions.get(verb);
    if (!action) throw new Refusal(404);
    return action(state.domain(name), request);
  });
}
