import type { WebsupportState } from './state.js';

const DEMO = 'websupport-demo.example';
const DAY_SECONDS = 86_400;

/** Demo data on reserved names and documentation addresses only. */
export function seedSample(state: WebsupportState): { zone: string; domain: string } {
  const term = (daysLeft: number, years: number) => {
    const expireTime = Math.floor(state.now() / 1000) + daysLeft * DAY_SECONDS;
    return { expireTime, createTime: expireTime - years * 365 * DAY_SECONDS };
  };

  // The hosting comes first, so that a client which matches on the name alone picks the wrong service.
  state.addHosting(DEMO, { ...term(140, 3), autoExtend: true });
  state.addFtpAccount(DEMO, { login: 'deploy', password: 'simulator-only', dir: '/web', note: 'Site deployment' });
  state.addDomain(DEMO, { ...term(168, 5), autoExtend: true });
  state.addDomain('websupport-shop.example', term(11, 2));
  state.addDomain('websupport-blog.example', { ...term(487, 4), autoExtend: true });
  state.addDomain('websupport-promo.example', { ...term(-6, 1), status: 'expired' });
  state.taken.add('taken.example');

  state.addZone(DEMO, [
    { name: '@', type: 'NS', content: 'ns1.websupport.sk' },
    { name: '@', type: 'NS', content: 'ns2.websupport.sk' },
    { name: '@', type: 'A', content: '192.0.2.40' },
    { name: '@', type: 'AAAA', content: '2001:db8::40' },
    { name: '@', type: 'MX', content: `mx1.${DEMO}`, priority: 10, ttl: 3600 },
    { name: '@', type: 'MX', content: `mx2.${DEMO}`, priority: 100, ttl: 3600 },
    { name: '@', type: 'TXT', content: 'v=spf1 a mx -all' },
    { name: '_dmarc', type: 'TXT', content: `v=DMARC1; p=reject; rua=mailto:dmarc@${DEMO}` },
    { name: '_submission._tcp', type: 'SRV', content: `mx1.${DEMO}`, priority: 0, weight: 1, port: 587 },
    { name: 'mx1', type: 'A', content: '198.51.100.41' },
    { name: 'mx2', type: 'A', content: '198.51.100.42' },
    { name: 'www', type: 'CNAME', content: DEMO },
    { name: 'shop', type: 'CNAME', content: 'websupport-shop.example', ttl: 1800 },
    { name: '*.staging', type: 'A', content: '203.0.113.43', ttl: 300 },
  ]);
  for (const name of ['websupport-shop.example', 'websupport-blog.example']) {
    state.addZone(name, [
      { name: '@', type: 'A', content: '192.0.2.44' },
      { name: 'www', type: 'CNAME', content: name },
    ]);
  }
  return { zone: DEMO, domain: DEMO };
}
