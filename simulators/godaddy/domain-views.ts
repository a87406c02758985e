import type { Domain } from './domain.js';

export const EXTRAS = ['nameServers', 'contacts', 'authCode'] as const;

const HOLDER = {
  nameFirst: 'Domain',
  nameLast: 'Holder',
  email: 'holder@example.com',
  phone: '+1.5555550100',
  addressMailing: { address1: '1 Example Street', city: 'Example', state: 'AZ', postalCode: '85001', country: 'US' },
};

/** Makes the function that shows a domain. Its name servers differ in case and order from one read to the next. */
export function domainViewer(): (held: Domain, extras: readonly (typeof EXTRAS)[number][]) => object {
  const shownShuffled = new WeakSet<Domain>();

  const nameServersOf = (held: Domain) => {
    const stale = held.staleNameServers;
    const names = stale && Date.now() < stale.until ? stale.names : held.nameServers;
    if (shownShuffled.delete(held)) return names;
    shownShuffled.add(held);
    return names.map((name) => name.toUpperCase()).reverse();
  };

  return (held, extras) => {
    const { nameServers, staleNameServers, authCode, contacts, partial, ...summary } = held;
    const roles = { contactRegistrant: HOLDER, contactAdmin: HOLDER, contactTech: HOLDER, contactBilling: HOLDER };
    return {
      ...summary,
      ...(extras.includes('nameServers') && { nameServers: nameServersOf(held) }),
      ...(extras.includes('contacts') && { ...roles, ...contacts }),
      ...(extras.includes('authCode') && { authCode }),
    };
  };
}
