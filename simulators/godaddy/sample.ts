import { inDays, yearsAfter } from '../frame/dates.js';
import type { GoDaddyState } from './state.js';

const DEMO = 'godaddy-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: GoDaddyState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const expires = inDays(daysLeft);
    return { expires, createdAt: yearsAfter(expires, -years) };
  };
  const elsewhere = ['ns1.dns-host.example', 'ns2.dns-host.example'];

  state.addDomain(DEMO, term(148, 5));
  state.addDomain('godaddy-parked.example', { ...term(27, 1), renewAuto: false });
  state.addDomain('godaddy-lapsed.example', {
    ...term(-9, 2),
    status: 'PARKED_EXPIRED',
    renewAuto: false,
    nameServers: elsewhere,
  });
  state.addDomain('godaddy-incoming.example', {
    status: 'PENDING_TRANSFER_IN',
    expires: undefined,
    renewable: false,
    nameServers: elsewhere,
  });
  state.taken.add('taken.example');
  state.premium.set('premium.example', 2_400_000_000);

  state.addZone(DEMO, [
    { type: 'A', name: '@', data: '192.0.2.40', ttl: 600 },
    { type: 'A', name: '@', data: '192.0.2.41', ttl: 600 },
    { type: 'AAAA', name: '@', data: '2001:db8::40' },
    { type: 'A', name: 'shop', data: '198.51.100.40' },
    { type: 'CNAME', name: 'www', data: '@' },
    { type: 'MX', name: '@', data: 'mx1.example.net', priority: 10 },
    { type: 'MX', name: '@', data: 'mx2.example.net', priority: 20 },
    { type: 'TXT', name: '@', data: 'v=spf1 mx -all' },
    { type: 'TXT', name: '_dmarc', data: `v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}` },
    { type: 'CAA', name: '@', data: 'ca.example', flags: 0, tag: 'issue' },
    {
      type: 'SRV',
      name: '@',
      service: '_sip',
      protocol: '_tcp',
      data: 'sip.example.net',
      priority: 10,
      weight: 5,
      port: 5060,
    },
    {
      type: 'SRV',
      name: '@',
      service: '_imaps',
      protocol: '_tcp',
      data: 'mx1.example.net',
      priority: 0,
      weight: 1,
      port: 993,
    },
  ]);
  state.addZone('godaddy-parked.example', [
    { type: 'A', name: '@', data: 'Parked', ttl: 600 },
    { type: 'CNAME', name: 'www', data: '@' },
  ]);
  return { zone: DEMO, domain: DEMO };
}
