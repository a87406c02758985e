import { createHash } from 'node:crypto';
import { inDays, yearsAfter } from '../frame/dates.js';
import type { GandiState } from './state.js';

const DEMO = 'gandi-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: GandiState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const endsAt = inDays(daysLeft);
    return { endsAt, createdAt: yearsAfter(endsAt, -years), updatedAt: yearsAfter(endsAt, 1 - years) };
  };
  const locked = () => ({ status: ['clientTransferProhibited'], autorenew: true });
  const elsewhere = ['ns1.dns-host.example', 'ns2.dns-host.example'];

  state.addDomain(DEMO, { ...term(212, 4), ...locked(), tags: ['production'] });
  state.addDomain('example.com', { ...term(655, 9), ...locked() });
  state.addDomain('example.net', { ...term(19, 3), nameservers: elsewhere });
  state.addDomain('example.org', { ...term(94, 2), status: ['pendingTransfer'] });
  state.addDomain('xn--caf-dma.example', term(301, 2));
  state.addDomain('old-campaign.example', { ...term(-12, 2), status: ['clientHold'] });
  state.availability.set('taken.example', 'unavailable');

  state.addZone(DEMO, [
    { name: '@', type: 'A', ttl: 3600, values: ['192.0.2.10', '192.0.2.11'] },
    { name: '@', type: 'AAAA', ttl: 3600, values: ['2001:db8::10'] },
    { name: '@', type: 'MX', values: ['10 mx1.example.net.', '20 mx2.example.net.'] },
    { name: '@', type: 'TXT', values: ['v=spf1 mx include:_spf.example.net -all'] },
    { name: '@', type: 'CAA', values: ['0 issue "ca.example"', `0 iodef "mailto:security@${DEMO}"`] },
    { name: '_dmarc', type: 'TXT', values: [`v=DMARC1; p=quarantine; rua=mailto:dmarc@${DEMO}`] },
    { name: 'mail._domainkey', type: 'TXT', values: [`v=DKIM1; k=rsa; p=${keyShapedText()}`] },
    { name: '_sip._tcp', type: 'SRV', values: ['10 5 5060 sip.example.net.'] },
    { name: 'www', type: 'CNAME', values: [`${DEMO}.`] },
    { name: 'docs', type: 'CNAME', ttl: 1800, values: ['www'] },
    { name: 'api', type: 'A', ttl: 300, values: ['198.51.100.20'] },
    { name: '*.preview', type: 'A', ttl: 300, values: ['203.0.113.30'] },
  ]);
  for (const fqdn of ['example.com', 'example.org', 'xn--caf-dma.example']) {
    state.addZone(fqdn, [
      { name: '@', type: 'A', values: ['192.0.2.80'] },
      { name: '@', type: 'MX', values: ['0 .'] },
      { name: 'www', type: 'CNAME', values: [`${fqdn}.`] },
    ]);
  }

  state.addForward(DEMO, 'sales', ['sales@example.net']);
  state.addForward(DEMO, 'security', ['security@example.net', 'on-call@example.net']);
  state.addForward(DEMO, 'postmaster', ['hostmaster@example.net']);
  return { zone: DEMO, domain: DEMO };
}

/** As long as a 2048-bit DKIM key, so that the demo zone holds a TXT value that Gandi splits. */
function keyShapedText(): string {
  return createHash('shake256', { outputLength: 294 }).update(DEMO).digest('base64');
}
