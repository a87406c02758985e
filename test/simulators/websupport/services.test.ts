import { expect, test } from 'vitest';
import { SELF, start, violation } from './client.js';

const UNSIGNED = { authorization: null, date: null };
const basket = (domain, extra) => ({ services: [{ type: 'domain', domain }], ...extra });

async function shop() {
  const simulator = await start();
  const order = async (...args) => (await simulator.call('POST', `${SELF}/order`, basket(...args))).body.item.id;
  const pay = (id) => simulator.call('PUT', `${SELF}/order/${id}/pay/byCredit`);
  return { ...simulator, order, pay };
}

test('autoExtend is changed with a 201', async () => {
  const { call, get } = await start();
  expect((await call('PUT', `${SELF}/service/1234`, { autoExtend: 'yes' })).status).toBe(400);
  expect((await call('PUT', `${SELF}/service/1234`, { autoExtend: true })).status).toBe(201);
  expect(await get(`${SELF}/service/1234`)).toMatchObject({ autoExtend: true, createTime: 1_736_929_800 });
});

test('prices and validation need no signature, and a refusal is a 200', async () => {
  const { call, get, state } = await start();
  state.taken.add('taken.example');
  const validate = (domain) => call('POST', '/v1/order/sk/validate/domain', { domain }, UNSIGNED);
  expect((await validate('free.example')).body).toEqual({
    status: 'success',
    item: { domain: 'free.example', price: 11, priceWithVat: 13.53, currency: 'eur', period: 1, periodLength: 'year' },
    errors: {},
  });
  for (const domain of ['taken.example', 'example.com', 'a b', 'unsold.invalid']) {
    expect(await validate(domain)).toMatchObject({
      status: 200,
      body: { status: 'error', errors: { domain: ['This domain cannot be used.'] } },
    });
  }
  expect(await get('/v1/order/cz', UNSIGNED)).toMatchObject([
    { type: 'domain', currency: 'czk', prices: expect.arrayContaining([{ tld: 'com', price: 250 }]) },
  ]);
  expect(await get('/v1/order/constructor', UNSIGNED)).toMatchObject({ code: 404 });
});

test('a dry run and an invalid order are both a 200 and order nothing', async () => {
  const { call, state } = await start();
  const dry = await call('POST', `${SELF}/order?dryRun=1`, basket('new.example'));
  expect(dry).toMatchObject({ status: 200, body: { status: 'success' } });
  expect(await call('POST', `${SELF}/order`, basket('example.com'))).toMatchObject({
    status: 200,
    body: { status: 'error' },
  });
  expect(state.orders).toEqual([]);
  expect((await call('POST', `${SELF}/order`, basket('new.example'))).status).toBe(201);
});

test('an order can be paid once, after it is confirmed, and only then is the domain there', async () => {
  const { order, pay, clock, state, get } = await shop();
  const [id, rival] = [await order('new.example'), await order('new.example')];
  expect((await pay(id)).status).toBe(404);
  expect(await get(`${SELF}/zone/new.example`)).toMatchObject({ code: 404 });
  clock.now += 2000;
  expect(await pay(id)).toMatchObject({ status: 200, body: { status: 'success' } });
  expect((await pay(id)).status).toBe(404);
  expect((await pay(rival)).body.status).toBe('error');
  expect(state.purchases).toMatchObject([{ orderId: id, domain: 'new.example' }]);
  expect(state.credit).toBe(986.47);
  expect(await get(`${SELF}/zone/new.example`)).toMatchObject({ name: 'new.example' });
});

test('a note or a hold keeps an order waiting, and too little credit fails under a 200', async () => {
  const { order, pay, clock, state } = await shop();
  const noted = await order('a.example', { note: 'Please check' });
  state.holdWork();
  const held = await order('b.example');
  clock.now += 3_600_000;
  expect([(await pay(noted)).status, (await pay(held)).status]).toEqual([404, 404]);
  state.finishWork();
  state.credit = 20;
  expect((await pay(noted)).body.status).toBe('success');
  expect(await pay(held)).toMatchObject({
    status: 200,
    body: { status: 'error', errors: { credit: ['Not enough credit.'] } },
  });
  expect(state.purchases).toHaveLength(1);
});

test('FTP accounts live on the hosting service and never show their password', async () => {
  const { call, get, state } = await start();
  const hosting = state.addHosting('example.com');
  const ftp = `/v2/service/${hosting.serviceId}/ftp-account`;
  const [listed] = (await get(`${SELF}/hosting`)).items;
  expect(listed).toEqual({ id: hosting.id, name: 'example.com', uuid: hosting.uuid });
  for (const id of [1234, listed.id]) expect((await call('GET', `/v2/service/${id}/ftp-account`)).status).toBe(404);

  const account = { login: 'deploy', password: 'long enough', sshEnabled: true };
  expect(await call('POST', ftp, { ...account, password: 'short' })).toMatchObject(violation('password'));
  expect(await call('POST', ftp, account)).toEqual({ status: 204, body: '' });
  expect(await call('POST', ftp, account)).toMatchObject(violation('login'));
  const [row] = (await get(ftp)).data;
  expect(row).not.toHaveProperty('password');
  expect((await call('PUT', `${ftp}/${row.id}`, { note: 'CI' })).status).toBe(204);
  expect(await get(`${ftp}/${row.id}`)).toEqual({ ...row, note: 'CI', sshEnabled: false });
  expect(hosting.ftpAccounts).toMatchObject([{ password: 'long enough' }]);
  expect((await call('DELETE', `${ftp}/${row.id}`)).status).toBe(204);
  expect(hosting.ftpAccounts).toEqual([]);
});

test('a domain is assigned to a hosting once', async () => {
  const { call, state } = await start();
  const hosting = state.addHosting('example.com');
  const assign = () => call('POST', `/v2/service/${hosting.serviceId}/assign-domain`, { domain: 'shop.example' });
  const answer = await assign();
  expect(answer.status).toBe(200);
  expect(await assign()).toMatchObject(violation('domain'));
  expect(hosting.assignments).toEqual([{ id: answer.body.assignmentId, domain: 'shop.example' }]);
});
