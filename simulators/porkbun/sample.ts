import { inDays, yearsAfter } from '../frame/dates.js';
import type { PorkbunState } from './state.js';

const DEMO = 'porkbun-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: PorkbunState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const expiresAt = inDays(daysLeft);
    return { expiresAt, createdAt: yearsAfter(expiresAt, -years) };
  };
  state.addDomain(DEMO, { ...term(178, 2), autoRenew: true });
  state.addDomain('side-project.example', term(290, 1));
  state.addDomain('moved-dns.example', {
    ...term(26, 4),
    nameservers: ['ns1.dns-host.example', 'ns2.dns-host.example'],
  });
  state.taken.add('taken.example');
  state.premium.set('premium.example', { registerCents: 65_000, renewCents: 13_000 });

  state.addZone(DEMO, [
    { name: '', type: 'A', content: '192.0.2.30' },
    { name: '', type: 'AAAA', content: '2001:db8::30' },
    { name: '', type: 'MX', content: 'mx1.example.net', prio: 10, ttl: 3600 },
    { name: '', type: 'MX', content: 'mx2.example.net', prio: 20, ttl: 3600 },
    { name: '', type: 'TXT', content: 'v=spf1 mx -all' },
    { name: '', type: 'CAA', content: '0 issue "ca.example"' },
    { name: 'www', type: 'CNAME', content: DEMO },
    { name: 'api', type: 'A', content: '198.51.100.31', notes: 'Load balancer' },
    { name: '_sip._tcp', type: 'SRV', content: '5 5060 sip.example.net', prio: 10 },
  ]);
  return { zone: DEMO, domain: DEMO };
}
