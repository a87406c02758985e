import { inDays, yearsAfter } from '../frame/dates.js';
import type { NamecheapState } from './state.js';

const DEMO = 'namecheap-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: NamecheapState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const expiresAt = inDays(daysLeft);
    return { expiresAt, createdAt: yearsAfter(expiresAt, -years) };
  };
  state.addDomain(DEMO, { ...term(240, 3), autoRenew: true, whoisGuard: true });
  state.addDomain('parked.example', term(330, 1));
  state.addDomain('hosted-elsewhere.example', {
    ...term(21, 5),
    nameservers: ['ns1.dns-host.example', 'ns2.dns-host.example'],
  });
  state.addDomain('lapsed.example', term(-9, 2));
  state.taken.add('taken.example');
  state.premium.set('premium.example', { registerCents: 65_000, renewCents: 13_000 });

  state.addZone(DEMO, [
    { name: '@', type: 'A', address: '192.0.2.20' },
    { name: '@', type: 'AAAA', address: '2001:db8::20' },
    { name: '@', type: 'MX', address: 'mx1.example.net.', mxPref: 10 },
    { name: '@', type: 'MX', address: 'mx2.example.net.', mxPref: 20 },
    { name: '@', type: 'TXT', address: 'v=spf1 mx -all' },
    { name: '@', type: 'CAA', address: '0 issue "ca.example"' },
    { name: 'www', type: 'CNAME', address: `${DEMO}.` },
    { name: 'api', type: 'A', address: '198.51.100.21', ttl: 300 },
    { name: 'blog', type: 'URL301', address: 'https://example.net/blog' },
  ]);
  return { zone: DEMO, domain: DEMO };
}
