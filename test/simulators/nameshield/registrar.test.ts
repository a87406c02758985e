import { expect, test } from 'vitest';
import { invalid, start } from './client.js';

const V2 = '/registrar/v2';
const NAME_SERVERS = { 0: 'ns1.example.net', 1: 'ns2.example.net' };
const CONTACT = {
  extension: 'example',
  juridic: 'm',
  organization: 'Example',
  address: '1 Example Street',
  postalCode: '75001',
  city: 'Paris',
  country: 'FR',
  email: 'hostmaster@example.com',
  phone: '+33.100000000',
};

test('only v1 lists domains, and v2 answers with lists of one', async () => {
  const { call, get, state } = await start();
  state.addDomain('example.com');
  state.availability.set('gold.example', { premium: true });
  expect(await get('/registrar/v1/domains')).toEqual([{ domain: 'example.com' }]);
  expect((await call('GET', `${V2}/domains`)).status).toBe(404);
  expect(await get(`${V2}/domains/example.com/check`)).toMatchObject([{ available: false }]);
  expect(await get(`${V2}/domains/gold.example/check`)).toMatchObject([{ available: true, premium: true }]);
  expect((await call('GET', `${V2}/domains/gold.example`)).body.errors).toMatchObject([{ code: 'NOT_FOUND' }]);
});

test('a registration needs a handle for each role, and is followed by polling the domain', async () => {
  const { call, get, state } = await start();
  const contact = (fields) => call('POST', `${V2}/contacts`, { ...CONTACT, ...fields });
  expect(await contact({ type: 'owner', extension: 'fr' })).toMatchObject(invalid('addons'));
  const order = { domain: 'new.example', period: 2, nameservers: NAME_SERVERS };
  for (const type of ['owner', 'admin', 'tech']) order[type] = (await contact({ type })).body.data[0].handle;
  expect(await call('POST', `${V2}/domains`, { ...order, tech: order.owner })).toMatchObject(invalid('tech'));

  state.holdWork();
  expect(await call('POST', `${V2}/domains`, order)).toMatchObject({ status: 202, body: { message: 'Accepted' } });
  expect(await get(`${V2}/domains/new.example`)).toMatchObject([{ status: 'ORDERED', expirationDate: null }]);
  expect((await call('POST', `${V2}/domains`, order)).status).toBe(409);
  state.finishWork();
  const [created] = await get(`${V2}/domains/new.example`);
  expect([created.status, created.nameservers]).toEqual(['CREATED', NAME_SERVERS]);
  expect(parseInt(created.expirationDate, 10) - parseInt(created.nicCreationDate, 10)).toBe(2);
  expect(state.purchases).toMatchObject([{ domain: 'new.example', period: 2 }]);
});

test('name servers are keyed by position, and a held change is a 202', async () => {
  const { call, state } = await start();
  const domain = state.addDomain('example.com');
  const put = (nameservers) => call('PUT', `${V2}/domains/example.com`, { nameservers });
  expect(await put(Object.values(NAME_SERVERS))).toMatchObject(invalid('nameservers'));
  expect((await put(NAME_SERVERS)).status).toBe(200);
  state.holdWork();
  expect((await put({ ...NAME_SERVERS, 2: 'ns3.example.net' })).status).toBe(202);
  expect([domain.status, domain.nameservers.length]).toEqual(['PENDING_MODIFY', 2]);
  state.finishWork();
  expect([domain.status, domain.nameservers.length]).toEqual(['CREATED', 3]);
});
