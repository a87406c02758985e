import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Account, BASE } from '../account.js';
import { flag, readQuery, repeated } from '../input.js';
import { isName } from '../names.js';
import type { ScalewayState } from '../state.js';
import { POPULAR_TLDS, tldOf, tldView } from '../tlds.js';

const search = z.object({
  domains: repeated.pipe(z.array(z.string().toLowerCase().refine(isName, 'must be a Unicode name')).min(1).max(10)),
  tlds: repeated,
  strict_search: flag,
  include_exact_match: flag,
});

export function searchRoutes(app: FastifyInstance, { state }: Account): void {
  const results = (domain: string) => {
    const tld = tldOf(domain);
    return tld && domain.includes('.') ? [{ domain, available: isAvailable(state, domain), tld: tldView(tld) }] : [];
  };

  app.get(`${BASE}/search-domains`, async (request) => {
    const { domains, tlds, strict_search, include_exact_match } = readQuery(request, search);
    // Suggestions come first, so the first result is often not the name that was asked for.
    const names = domains.flatMap((name) => {
      if (strict_search && name.includes('.')) return [name];
      const suggested = (tlds.length > 0 ? tlds : POPULAR_TLDS).map((tld) => `${name.split('.')[0]}.${tld}`);
      return [...suggested.filter((other) => other !== name), name];
    });
    return {
      available_domains: [...new Set(names)].flatMap(results),
      exact_match_domain: (include_exact_match && domains.flatMap(results)[0]) || null,
    };
  });
}

export function isAvailable(state: ScalewayState, domain: string): boolean {
  const sellable = tldOf(domain)?.idn || !/\P{ASCII}/u.test(domain);
  return sellable && !state.domains.has(domain) && !state.taken.has(domain);
}
