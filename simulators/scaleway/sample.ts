import { inDays } from '../frame/dates.js';
import { yearsAfter } from './domain.js';
import type { ScalewayState } from './state.js';

const DEMO = 'scaleway-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: ScalewayState): { zone: string; domain: string } {
  const term = (daysLeft: number) => {
    const expired_at = inDays(daysLeft).toISOString();
    return { expired_at, created_at: yearsAfter(expired_at, -3) };
  };
  state.addDomain(DEMO, { ...term(243), auto_renew_status: 'enabled' });
  state.addDomain('scaleway-shop.example', { ...term(26), status: 'expiring' });
  state.addDomain('scaleway-labs.example', term(571));
  state.addDomain('scaleway-promo.example', { ...term(-6), status: 'expired' });
  state.addDomain('scaleway-external.example', { is_external: true });
  state.taken.add('taken.example');

  const zone = state.addZone(DEMO, [
    { name: '', type: 'A', data: '192.0.2.20' },
    { name: '', type: 'AAAA', data: '2001:db8::20' },
    { name: '', type: 'MX', data: '10 mx1.example.net.' },
    { name: '', type: 'MX', data: '20 mx2.example.net.' },
    { name: '', type: 'TXT', data: '"v=spf1 mx -all"' },
    { name: '', type: 'CAA', data: '0 issue "ca.example"' },
    { name: '_dmarc', type: 'TXT', data: `"v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}"` },
    { name: '_sip._tcp', type: 'SRV', data: '10 5 5060 sip.example.net.' },
    { name: 'www', type: 'CNAME', data: `${DEMO}.` },
    { name: '*.preview', type: 'A', data: '203.0.113.40', ttl: 300 },
  ]);
  const weighted_ips = [
    { ip: '198.51.100.21', weight: 9 },
    { ip: '198.51.100.22', weight: 1 },
  ];
  const matches = [{ countries: [], continents: ['EU'], data: '203.0.113.21' }];
  zone.seed([
    { name: 'api', type: 'A', data: '198.51.100.21', ttl: 60, weighted_config: { weighted_ips } },
    { name: 'cdn', type: 'A', data: '203.0.113.20', ttl: 300, geo_ip_config: { matches, default: '203.0.113.20' } },
  ]);
  state.addZone(`staging.${DEMO}`, [{ name: '', type: 'A', data: '198.51.100.90', ttl: 300 }]);
  return { zone: DEMO, domain: DEMO };
}
