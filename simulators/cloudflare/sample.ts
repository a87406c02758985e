import { createHash } from 'node:crypto';
import { inDays } from '../frame/dates.js';
import type { CloudflareState } from './state.js';

const DEMO = 'cloudflare-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: CloudflareState): { zone: string; domain: string } {
  const { registrar } = state;

  const term = (daysLeft: number) => ({ createdAt: inDays(daysLeft - 1096), expiresAt: inDays(daysLeft) });
  const dkimKey = createHash('shake256', { outputLength: 294 }).update(DEMO).digest('base64');

  registrar.addRegistration(DEMO, { ...term(240), autoRenew: true });
  registrar.addRegistration('cloudflare-shop.example', term(23));
  registrar.addRegistration('cloudflare-moving.example', { status: 'transfer_pending', expiresAt: null });
  registrar.taken.add('taken.example');
  registrar.premium.add('premium.example');

  state.addZone(DEMO, [
    { name: '@', type: 'A', content: '192.0.2.10', proxied: true, comment: 'Main site' },
    { name: '@', type: 'A', content: '192.0.2.11', proxied: true },
    { name: '@', type: 'AAAA', content: '2001:db8::10', proxied: true },
    { name: '@', type: 'MX', content: 'mx1.example.net', priority: 10, ttl: 3600 },
    { name: '@', type: 'MX', content: 'mx2.example.net', priority: 20, ttl: 3600 },
    { name: '@', type: 'TXT', content: '"v=spf1 mx include:_spf.example.net -all"' },
    { name: '@', type: 'CAA', data: { flags: 0, tag: 'issue', value: 'ca.example' } },
    { name: '_dmarc', type: 'TXT', content: `v=DMARC1; p=quarantine; rua=mailto:dmarc@${DEMO}` },
    { name: 'mail._domainkey', type: 'TXT', content: `"v=DKIM1; k=rsa; p=${dkimKey}"` },
    { name: '_sip._tcp', type: 'SRV', data: { priority: 10, weight: 5, port: 5060, target: 'sip.example.net' } },
    { name: 'www', type: 'CNAME', content: DEMO, proxied: true },
    { name: 'api', type: 'A', content: '198.51.100.20', ttl: 300, tags: ['team:platform'] },
    { name: '*.preview', type: 'A', content: '203.0.113.30', ttl: 300 },
  ]);
  const site = [{ name: '@', type: 'A', content: '192.0.2.80' } as const];
  state.addZone('cloudflare-shop.example', site);
  state.addZone('xn--bcher-kva.example', site, { status: 'pending' });
  state.addZone('another-account.example', site, { accountId: state.otherAccountId });
  return { zone: DEMO, domain: DEMO };
}
