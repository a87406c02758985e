import { expect, test } from 'vitest';
import { ORDER, start } from './client.js';

const orderid = 501;

test('an order is listed without its password, and renewed in months', async () => {
  const { call, code } = await start();
  await call('createOrder', { ...ORDER, domain: 'пример.example' });
  expect((await call('getOrders', { orderid })).orders).toEqual([
    {
      orderid: '501',
      domain: 'пример.example',
      domain_reg: '0',
      vid: 'hosting',
      tarifid: '7',
      tarifname: 'Basic',
      orderdate: '2025-01-15',
      startdate: '2025-01-15',
      todate: '2026-01-15',
      leftdays: '365',
      status: '1',
    },
  ]);
  expect(await call('renewOrder', { orderid, period: 3 })).toMatchObject({
    period: '3',
    cost: '7.50',
    balance: '65.50',
  });
  expect((await call('getOrders')).orders[0].todate).toBe('2026-04-15');
  expect(await code('getOrders', { orderid: 1 })).toBe(26);
});

test('a refused order buys nothing', async () => {
  const { code, state, plan } = await start();
  state.addOrder(plan, { domain: 'example.org' });
  state.addOrder(state.addPlan({ id: 8, onePerCustomer: true }));
  state.addPlan({ id: 9, addons: [{ id: 1, name: 'Panel', costMonthly: 0, costSetup: 0, group: 'panel' }] });
  plan.months[0].allowForNewOrder = false;
  for (const [expected, change] of [
    [11, { tarifid: '' }],
    [12, { vid: 'vds' }],
    [13, { domain: undefined }],
    [13, { domain: 'xn--e1afmkfd.example' }],
    [14, { domain: 'example.org' }],
    [15, { period: undefined }],
    [16, { period: 1 }],
    [17, { addons: '4' }],
    [24, { vid: 'cloud' }],
    [27, { tarifid: 8 }],
    [28, { addons: '3,3' }],
    [29, { tarifid: 9 }],
  ]) {
    expect(await code('createOrder', { ...ORDER, ...change }), JSON.stringify(change)).toBe(expected);
  }
  expect([state.orders.length, state.purchases, state.balance]).toEqual([2, [], 100]);
});

test('a low balance is a success with code 31, and the order exists', async () => {
  const { call, code, state } = await start();
  state.balance = 20;
  expect(await call('createOrder', ORDER)).toEqual({
    status: 'SUCCESS',
    errorCode: '31',
    errorMsg: expect.any(String),
  });
  expect((await call('getOrders')).orders).toMatchObject([{ status: '0', todate: '0000-00-00' }]);
  expect([await code('createOrder', ORDER), await code('renewOrder', { orderid, period: 1 })]).toEqual([14, 20]);
  state.deposit(10);
  expect([state.order(orderid).status, state.balance]).toEqual([1, 3]);
});

test('held work is a success with code 30, already paid', async () => {
  const { call, state } = await start({ warningFields: 'orderid' });
  state.holdWork();
  expect(await call('createOrder', ORDER)).toMatchObject({ status: 'SUCCESS', errorCode: '30', orderid: '501' });
  expect([state.order(orderid).status, state.balance]).toEqual([3, 73]);
  state.finishWork();
  expect(state.order(orderid)).toMatchObject({ status: 1, todate: '2026-01-15' });
});

test('suspending and resuming refuse a repeat, and an expired order stays down', async () => {
  const { code, state, plan } = await start();
  const order = state.addOrder(plan);
  const codes = [];
  for (const command of ['unSuspendOrder', 'suspendOrder', 'unSuspendOrder', 'suspendOrder', 'suspendOrder']) {
    codes.push(await code(command, { orderid }));
  }
  expect(codes).toEqual([22, 0, 0, 0, 21]);
  order.todate = '2025-01-14';
  expect(await code('unSuspendOrder', { orderid })).toBe(23);
  expect([await code('suspendOrder'), await code('suspendOrder', { orderid: 1 })]).toEqual([18, 19]);
});

test.each([
  ['restartOrder', { restarts: 1, reinstalls: 0 }],
  ['reinstallOrder', { restarts: 0, reinstalls: 1 }],
])('%s works on a VDS only', async (command, counts) => {
  const { call, code, state, plan } = await start();
  state.addOrder(plan);
  await call('createOrder', { vid: 'vds', tarifid: state.addPlan({ vid: 'vds' }).id, period: 1 });
  expect(await code(command, { orderid })).toBe(25);
  expect(await call(command, { orderid: 502 })).toEqual({ status: 'SUCCESS', orderid: '502' });
  expect(state.order(502)).toMatchObject(counts);
});
