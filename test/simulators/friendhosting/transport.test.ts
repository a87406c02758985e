import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { startFriendhosting } from '#simulators/friendhosting/index.js';
import { ORDER, start } from './client.js';

const VECTOR =
  'command=createOrder&login=demo&apikey=k3y%2B%2F%3D&json=1&vid=hosting&tarifid=7&period=12&domain=example.com&addons=3%2C5';

test('the reference request buys a plan, but not with its key unencoded or as JSON', async () => {
  const { url } = await start();
  expect(await (await fetch(`${url}?${decodeURIComponent(VECTOR)}`)).json()).toMatchObject({ errorCode: '7' });
  const body = JSON.stringify(Object.fromEntries(new URLSearchParams(VECTOR)));
  const asJson = await fetch(`${url}?json=1`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body,
  });
  expect(await asJson.json()).toMatchObject({ errorCode: '3' });
  expect(await (await fetch(`${url}?${VECTOR}`)).json()).toEqual({
    status: 'SUCCESS',
    orderid: '501',
    vid: 'hosting',
    tarifid: '7',
    domain: 'example.com',
    period: '12',
    addons: '3,5',
    balance: '48.00',
    cost: '52.00',
    currency: 'EUR',
    serverlogin: 'user501',
    serverpassword: expect.stringMatching(/^.{16}$/),
    remark: '',
  });
});

test.each([
  [1, {}, (state) => state.failNext('getBalance', 1)],
  [3, { login: '' }],
  [4, { login: 'other' }],
  [5, {}, (state) => Object.assign(state, { apiEnabled: false })],
  [6, { apikey: undefined }],
  [7, { apikey: 'word' }],
  [7, { login: 'test' }],
  [8, { command: 'getbalance' }],
  [9, { pass: '' }],
  [54, {}, (state) => state.allowedIps.push('192.0.2.1')],
])('error %i comes under HTTP 200', async (code, fields, prepare) => {
  const { send, state } = await start();
  prepare?.(state);
  const response = await send('getBalance', fields);
  expect(response.status).toBe(200);
  expect(await response.json()).toEqual({ status: 'ERROR', errorCode: String(code), errorMsg: expect.any(String) });
});

test('without json=1 the answer is PHP serialize text, with lengths in bytes', async () => {
  const { send, state, plan } = await start({ numbers: 'number' });
  const text = async (command) => (await send(command, { json: undefined, apikey: undefined, pass: 'word' })).text();
  state.balance = 12.5;
  plan.name = 'Старт';
  expect(await text('getBalance')).toBe(
    'a:3:{s:6:"status";s:7:"SUCCESS";s:7:"balance";d:12.5;s:8:"currency";s:3:"EUR";}',
  );
  expect(await text('getTarifs')).toContain('s:6:"tarifs";a:1:{i:0;a:9:{s:2:"id";i:7;s:4:"name";s:10:"Старт";');
});

test('the test login is free and holds no orders', async () => {
  const { call, code, state, plan } = await start();
  const sandbox = { login: 'test', pass: 'test', apikey: undefined };
  state.addOrder(plan);
  expect(await call('createOrder', { ...ORDER, ...sandbox })).toMatchObject({ status: 'SUCCESS', cost: '27.00' });
  expect(await code('getOrders', sandbox)).toBe(26);
  expect([state.orders.length, state.balance]).toEqual([1, 100]);
});

test.each([
  ['error', { status: 'ERROR', errorCode: '10', errorMsg: expect.any(String) }],
  ['missing', { status: 'SUCCESS' }],
  ['array', { status: 'SUCCESS', tarifs: [] }],
])('an empty list as %s', async (emptyList, answer) => {
  expect(await (await start({ emptyList })).call('getTarifs', { vid: 'vds' })).toEqual(answer);
});

test('options pick the form of lists, numbers and dates', async () => {
  const { call, code, state, plan } = await start({
    listShape: 'keyed',
    numbers: 'number',
    dates: 'dotted',
    unknownOrderCode: 19,
  });
  state.addOrder(plan);
  const { orders } = await call('getOrders');
  expect(orders).toEqual({ 0: expect.objectContaining({ orderid: 501, status: 1, todate: '15.01.2026' }) });
  expect(await code('getOrders', { orderid: 1 })).toBe(19);
  await expect(startFriendhosting({ dates: 'roman' })).rejects.toThrow('dates must be one of');
});

test('the sample has plans of every kind, and getTarifs shows one kind at a time', async () => {
  const { call, sample } = await start({ sample: true });
  const kinds = async (vid) => (await call('getTarifs', { vid })).tarifs.map((plan) => plan.vid);
  expect([await kinds(), await kinds('dedicated')]).toEqual([['hosting', 'hosting'], ['dedicated']]);
  expect((await call('getOrders')).orders.map(({ leftdays }) => leftdays)).toEqual(['231', '17', '-9']);
  expect(sample).toBeUndefined();
});

test('the example in the docs runs', async () => {
  const cwd = new URL('../../..', import.meta.url);
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('docs/simulators/friendhosting.md', cwd), 'utf8'));
  const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', example], { cwd, timeout: 30_000 });
  await expect(run).resolves.toMatchObject({ stderr: '' });
});
