import { inDays } from '../frame/dates.js';
import type { NameshieldState } from './state.js';

const DEMO = 'nameshield-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: NameshieldState): { zone: string; domain: string } {
  const day = (offset: number) => inDays(offset).toISOString();
  const term = (daysLeft: number) => ({ nicCreationDate: day(daysLeft - 1826), expirationDate: day(daysLeft) });
  state.addDomain(DEMO, { ...term(318), statusList: ['clientTransferProhibited'] });
  state.addDomain('nameshield-brand.example', term(41));
  state.addDomain('nameshield-legal.example', term(702));
  state.addDomain('nameshield-retired.example', { ...term(-20), status: 'PENDING_DELETION' });
  state.availability.set('taken.example', { available: false });

  const records = [
    { name: '', type: 'A', data: '192.0.2.60' },
    { name: '', type: 'AAAA', data: '2001:db8::60' },
    { name: '', type: 'MX', data: '10 mx1.example.net.' },
    { name: '', type: 'MX', data: '20 mx2.example.net.' },
    { name: '', type: 'TXT', data: '"v=spf1 mx -all"' },
    { name: '', type: 'CAA', data: '0 issue "ca.example"', ttl: 86_400 },
    { name: '', type: 'RP', data: `hostmaster.${DEMO}. .` },
    { name: '_dmarc', type: 'TXT', data: `"v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}"` },
    { name: '_sips._tcp', type: 'SRV', data: '10 20 5061 sip.example.net.' },
    { name: 'www', type: 'CNAME', data: `${DEMO}.` },
    { name: 'vpn', type: 'A', data: '198.51.100.61', ttl: 300, comment: 'Head office' },
    { name: '*.apps', type: 'A', data: '203.0.113.62', ttl: 600 },
  ];
  state.addZone(DEMO, records, { strategic: true, dnssec_status: 'SECURED' });
  state.addZone('nameshield-brand.example', [
    { name: '', type: 'A', data: '192.0.2.60' },
    { name: '', type: 'MX', data: '0 .' },
  ]);
  return { zone: DEMO, domain: DEMO };
}
