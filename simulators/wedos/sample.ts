import { DAY_MS } from '../frame/dates.js';
import { pragueDate, yearsAfter } from './dates.js';
import type { WedosState } from './state.js';

const DEMO = 'wedos-demo.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: WedosState): { zone: string; domain: string } {
  const owner = 'DEMO-OWNER';
  const term = (daysLeft: number, years: number) => {
    const expiration = pragueDate(state.now() + daysLeft * DAY_MS);
    return { owner, expiration, setupDate: `${yearsAfter(expiration, -years)} 10:00:00` };
  };
  const details = () => ({
    company: 'Example s.r.o.',
    fname: 'Domain',
    lname: 'Administrator',
    email: `hostmaster@${DEMO}`,
    addr_street: 'Ukázková 1',
    addr_city: 'Praha',
    addr_zip: '11000',
    addr_country: 'cz',
  });
  const elsewhere = () => [{ name: 'ns1.dns-host.example' }, { name: 'ns2.dns-host.example' }];

  state.credit = 0;
  state.moveCredit(4520.5, 'Bank transfer');
  for (const tld of ['example', 'cz']) state.addContact(tld, owner, { details: details() });
  state.addNsset('DEMO-NS', { servers: elsewhere(), techContact: owner });

  state.addDomain(DEMO, term(274, 6));
  state.addDomain('pekarna-praha.example', term(26, 3));
  state.addDomain('kola-brno.example', { ...term(488, 5), servers: elsewhere() });
  state.addDomain('letni-festival.example', { ...term(-8, 1), status: 'expired' });
  state.addDomain('stary-obchod.example', term(120, 2));
  state.transferAway('stary-obchod.example');
  state.unavailable.set('taken.example', { status: 'taken' });

  state.addZone(DEMO, [
    { name: '', type: 'A', rdata: '192.0.2.40' },
    { name: '', type: 'AAAA', rdata: '2001:db8::40' },
    { name: '', type: 'MX', rdata: `10 mx1.${DEMO}` },
    { name: '', type: 'MX', rdata: `20 mx2.${DEMO}` },
    { name: '', type: 'TXT', rdata: 'v=spf1 mx -all' },
    { name: '', type: 'CAA', rdata: '0 issue "ca.example"' },
    { name: 'www', type: 'CNAME', rdata: DEMO },
    { name: 'mx1', type: 'A', rdata: '198.51.100.41' },
    { name: 'mx2', type: 'A', rdata: '203.0.113.42' },
    { name: '*', type: 'A', ttl: 300, rdata: '192.0.2.40' },
    { name: '_dmarc', type: 'TXT', ttl: 3600, rdata: `v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}` },
    { name: '_imaps._tcp', type: 'SRV', ttl: 3600, rdata: `0 1 993 mx1.${DEMO}` },
  ]);
  state.addZone('pekarna-praha.example', [
    { name: '', type: 'A', rdata: '192.0.2.44' },
    { name: 'www', type: 'CNAME', rdata: 'pekarna-praha.example' },
  ]);
  return { zone: DEMO, domain: DEMO };
}
