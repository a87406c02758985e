import { expect, test } from 'vitest';
import { SERVERS, start } from './client.js';

const CONTACT = {
  fname: 'Domain',
  lname: 'Administrator',
  email: 'hostmaster@example.com',
  addr_street: 'Ukázková 1',
  addr_city: 'Praha',
  addr_zip: '11000',
  addr_country: 'cz',
  cname: 'MINE',
};

test('only .cz chooses its handle and does without a phone', async () => {
  const { call, code } = await start();
  const create = (tld, change) => call('contact-create', { tld, contact: { ...CONTACT, ...change } });
  const mine = { tld: 'cz', cname: 'MINE' };
  expect(await code('contact-check', mine)).toBe(1000);
  expect((await create('cz', { addr_country: 'CZ' })).code).toBe(2229);
  expect((await create('cz')).data).toEqual({ cname: 'MINE' });
  expect([await code('contact-check', mine), (await create('cz')).code]).toEqual([3231, 3231]);
  expect((await call('contact-info', mine)).data.contact).toMatchObject({ contact_id: 'MINE', addr_city: 'Praha' });
  for (const phone of [undefined, '+420.123456789']) expect((await create('com', { phone })).code).toBe(2222);
  expect((await create('com', { phone: '+420 123456789' })).data.cname).toMatch(/^WEDOS-\d+$/);
});

test('a contact held elsewhere is hidden until it is transferred', async () => {
  const { call, code, state } = await start();
  const theirs = { tld: 'cz', cname: 'THEIRS' };
  const email = async () => (await call('contact-info', theirs)).data.contact.email;
  expect(await code('contact-info', theirs)).toBe(3229);
  state.addContact('cz', 'THEIRS', { foreign: true, authInfo: 'secret' });
  expect(await code('contact-transfer', { ...theirs, auth_info: 'wrong' })).toBe(3240);
  expect(await email()).toBe('HIDDEN');
  await call('contact-transfer', { ...theirs, auth_info: 'secret' });
  expect(await email()).toBe('hostmaster@example.com');
});

test('an NSSET update replaces everything, the technical contact too', async () => {
  const { call, code, state } = await start();
  const set = { tld: 'cz', name: 'EXAMPLE-NS' };
  const glued = { ...SERVERS, server3: { name: 'ns3.example.net', addr_ipv4: '192.0.2.53' } };
  const full = { ...set, dns: glued, tech_c: 'TECH' };
  const info = async () => (await call('nsset-info', set)).data.nsset;
  expect(await code('nsset-check', { ...set, tld: 'com' })).toBe(2201);
  expect(await code('nsset-check', { ...set, name: 'a b' })).toBe(2247);
  expect([await code('nsset-check', set), await code('nsset-info', set)]).toEqual([1000, 3214]);
  expect(await code('nsset-create', full)).toBe(3229);
  state.addContact('cz', 'TECH');
  expect((await call('nsset-create', full)).data).toEqual({ nsset: 'EXAMPLE-NS' });
  expect(await code('nsset-check', set)).toBe(3245);
  expect(await info()).toMatchObject({ tech_c: 'TECH', dns: glued });
  await call('nsset-update', { ...set, dns: SERVERS });
  const { tech_c, dns } = await info();
  expect([tech_c, Object.keys(dns)]).toEqual(['WEDOS', ['server2', 'server1']]);
});

test('an NSSET held elsewhere changes only after its transfer', async () => {
  const { code, state } = await start();
  const set = { tld: 'cz', name: 'THEIRS', dns: SERVERS };
  state.addNsset('THEIRS', { foreign: true, authInfo: 'secret' });
  expect(await code('nsset-update', set)).toBe(3252);
  expect([await code('nsset-send-auth-info', set), state.authInfoMails]).toEqual([1000, ['THEIRS']]);
  expect(await code('nsset-transfer', { ...set, auth_info: 'wrong' })).toBe(3255);
  expect(await code('nsset-transfer', { ...set, auth_info: 'secret' })).toBe(1000);
  expect(await code('nsset-update', set)).toBe(1000);
});
