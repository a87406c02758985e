import { inDays, yearsAfter } from '../frame/dates.js';
import type { NameComState } from './state.js';

const DEMO = 'namecom-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: NameComState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const expireDate = inDays(daysLeft);
    return { expireDate, createDate: yearsAfter(expireDate, -years) };
  };

  state.addDomain(DEMO, term(263, 3));
  state.addDomain('namecom-shop.example', {
    ...term(41, 2),
    nameservers: ['ns1.dns-host.example', 'ns2.dns-host.example'],
  });
  state.addDomain('namecom-lapsed.example', { ...term(-6, 1), autorenewEnabled: false });
  state.taken.add('taken.example');
  state.premium.set('premium.example', 1850);

  state.addZone(DEMO, [
    { host: '', type: 'A', answer: '192.0.2.50' },
    { host: '', type: 'A', answer: '192.0.2.51' },
    { host: '', type: 'AAAA', answer: '2001:db8::50' },
    { host: '', type: 'MX', answer: 'mx1.example.net', priority: 10, ttl: 3600 },
    { host: '', type: 'MX', answer: 'mx2.example.net', priority: 20, ttl: 3600 },
    { host: '', type: 'TXT', answer: 'v=spf1 mx -all', ttl: 3600 },
    { host: '_dmarc', type: 'TXT', answer: `v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}`, ttl: 3600 },
    { host: '_sip._tcp', type: 'SRV', answer: '5 5060 sip.example.net', priority: 10 },
    { host: 'www', type: 'CNAME', answer: DEMO },
    { host: 'cdn', type: 'ANAME', answer: 'edge.example.net' },
    { host: '*.preview', type: 'A', answer: '203.0.113.50' },
  ]);
  return { zone: DEMO, domain: DEMO };
}
