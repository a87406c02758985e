import type { NicruState } from './state.js';

const DEMO = 'nicru-demo.example';
const SHOP = 'nicru-shop.example';

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: NicruState): { zone: string } {
  const zone = state.addZone(DEMO, [
    { name: '@', type: 'A', data: ['192.0.2.50'] },
    { name: '@', type: 'AAAA', data: ['2001:db8::50'] },
    { name: '@', type: 'MX', data: ['10', `mx1.${DEMO}.`] },
    { name: '@', type: 'MX', data: ['20', 'mx2'] },
    { name: '@', type: 'TXT', data: ['v=spf1 mx ', 'ip4:198.51.100.0/24 -all'] },
    { name: '_dmarc', type: 'TXT', data: [`v=DMARC1; p=none; rua=mailto:dmarc@${DEMO}`] },
    { name: '_xmpp-client._tcp', type: 'SRV', ttl: 7200, data: ['5', '0', '5222', `${DEMO}.`] },
    { name: 'mx1', type: 'A', data: ['198.51.100.51'] },
    { name: 'mx2', type: 'A', data: ['198.51.100.52'] },
    { name: 'www', type: 'CNAME', ttl: 600, data: [`${DEMO}.`] },
    { name: 'xn--80a1acny', type: 'CNAME', data: [`mx1.${DEMO}.`] },
  ]);
  zone.add([{ name: '*.dev', type: 'A', ttl: 300, data: ['203.0.113.53'] }]);
  zone.commit('192.0.2.1');

  const { name } = state.addService('SHOP', { tariff: 'DNS-master M', domainsLimit: 10 });
  const shop = [
    { name: '@', type: 'A', data: ['192.0.2.54'] },
    { name: 'www', type: 'CNAME', data: [`${SHOP}.`] },
  ];
  state.addZone(SHOP, shop, name);
  return { zone: DEMO };
}
