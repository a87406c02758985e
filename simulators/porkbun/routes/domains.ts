import { z } from 'zod';
import { isHostName, tldOf } from '../../frame/names.js';
import { type Account, managed } from '../account.js';
import type { Api } from '../api.js';
import type { Domain } from '../domain.js';
import { Refusal } from '../errors.js';
import { parse, wholeNumber } from '../input.js';
import type { Settings } from '../settings.js';

const listing = z.object({
  start: wholeNumber.default(0),
  domain: z.string().toLowerCase().optional(),
  includeLabels: z.enum(['yes', 'no']).optional(),
});
const autoRenewal = z.object({ status: z.enum(['on', 'off']) });
const delegation = z.object({
  ns: z.array(z.string().toLowerCase().refine(isHostName, 'Not a host name')).min(1).max(13),
});

export function domainRoutes(api: Api, { state, settings }: Account): void {
  api.read('/domain/listAll', ({ input }) => {
    const { start, domain, includeLabels } = parse(listing, input);
    const domains = [...state.domains.values()]
      .filter(({ name }) => name === (domain ?? name))
      .slice(start, start + settings.pageSize)
      .map((one) => ({ ...view(one, settings), ...(includeLabels === 'yes' && { labels: [] }) }));
    return settings.form === 2024 ? { domains } : { count: domains.length, domains };
  });

  api.route(['GET'], '/domain/get/:domain', ({ domain }) => {
    if (!state.domains.has(domain)) throw new Refusal('DOMAIN_NOT_FOUND', 'Domain not found.', 404);
    return { domain: view(managed(state, domain), settings) };
  });

  api.write('/domain/updateAutoRenew/:domain', ({ domain, input }) => {
    const { status } = parse(autoRenewal, input);
    const failure = state.domains.has(domain) ? managed(state, domain).autoRenewError : 'Invalid domain.';
    if (failure !== undefined) return { results: { [domain]: { status: 'ERROR', message: failure } } };
    state.domain(domain).autoRenew = status === 'on';
    return { results: { [domain]: { status: 'SUCCESS', message: 'Auto renew status updated.' } } };
  });

  api.read('/domain/getNs/:domain', ({ domain }) => ({ ns: managed(state, domain).nameservers }));

  api.write('/domain/updateNs/:domain', ({ domain, input }) => {
    managed(state, domain).nameservers = parse(delegation, input).ns;
    return {};
  });
}

function view(domain: Domain, { form }: Settings): object {
  const stamp = (date: Date) => date.toISOString().slice(0, 19).replace('T', ' ');
  const quoted = (flag: boolean) => (flag ? '1' : '0');
  return {
    domain: domain.name,
    status: domain.status,
    tld: tldOf(domain.name),
    createDate: stamp(domain.createdAt),
    expireDate: stamp(domain.expiresAt),
    securityLock: quoted(domain.locked),
    whoisPrivacy: quoted(domain.whoisPrivacy),
    ...(form === 2024
      ? { autoRenew: quoted(domain.autoRenew) }
      : { autoRenew: Number(domain.autoRenew), apiAccess: Number(domain.apiAccess) }),
    notLocal: Number(domain.notLocal),
  };
}
