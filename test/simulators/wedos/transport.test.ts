import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { Client } from 'undici';
import { expect, onTestFinished, test } from 'vitest';
import { startWedos } from '#simulators/wedos/index.js';
import { FORM, MINUTE, start } from './client.js';

const ROW = { domain: 'example.com', name: 'a', type: 'TXT', ttl: 300, rdata: 'x' };

test.each([
  ['2025-01-15T08:30Z', 'f239452437671458208554ee9fbf100dcc3053d5'],
  ['2025-07-15T08:30Z', '8431af283fa0ed498bee8797e1aa38d7ebf2cc99'],
  ['2025-07-15T22:30Z', '60f6a4e4393387e740df985d4c35a26bb0c1c0f9'],
])('at %s the hash is %s, until the hour turns', async (time, auth) => {
  const { clock, code, state } = await start();
  clock.now = Date.parse(time);
  expect(await code('ping', '', { auth })).toBe(1000);
  expect(await code('ping', '', { auth: auth.toUpperCase() })).toBe(2050);
  expect(await code('ping', '', { auth, user: 'other@example.com' })).toBe(2050);
  state.allowedIps = ['192.0.2.1'];
  expect(await code('ping', '', { auth })).toBe(2051);
  clock.now += 30 * MINUTE;
  expect(await code('ping', '', { auth })).toBe(2050);
});

test.each([
  ['ping', 1000],
  ['constructor', 2010],
])('%s is answered with JSON as text/html under HTTP 200, with no data', async (command, code) => {
  const response = await (await start()).send(command, undefined, { clTRID: 'r1' });
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'text/html; charset=UTF-8']);
  const varying = { result: expect.any(String), svTRID: expect.stringMatching(/^1736929800\./) };
  expect(await response.json()).toEqual({
    response: { code, timestamp: 1736929800, clTRID: 'r1', command, ...varying },
  });
});

test('each fault in an envelope has its code, and is counted', async () => {
  const { post, document, state } = await start();
  const form = (data, extra) => `request=${encodeURIComponent(document('ping', data, extra))}`;
  const cases = [
    [2000, 'request={'],
    [2000, 'request={"user":"x"}'],
    [2001, form('', { user: undefined })],
    [2002, form('', { auth: '' })],
    [2003, form('', { command: undefined })],
    [2004, form([{}, {}])],
    [2005, form('', { clTRID: 'x'.repeat(65) })],
    [2007, form({ text: 'x'.repeat(70_000) })],
    [2008, form({ a: [[[[[[[1]]]]]]] })],
    [2009, ''],
    [2009, document('ping'), 'application/json'],
    [2102, 'request=%FF'],
  ];
  for (const [code, body, type = FORM] of cases)
    expect((await (await post(body, type)).json()).response.code).toBe(code);
  expect(state.failedRequests).toBe(cases.length);
});

test('a document that is not percent-encoded is corrupted', async () => {
  const { post, document, zone } = await start();
  await post(`request=${document('dns-row-add', { ...ROW, rdata: 'a+b%41' })}`);
  expect(zone.rows[0].rdata).toBe('a bA');
  const cut = await post(`request=${document('dns-row-add', { ...ROW, rdata: 'a&b' })}`);
  expect((await cut.json()).response.code).toBe(2000);
});

test('test mode checks a write without doing it, and empties a read', async () => {
  const { call, code, zone } = await start();
  expect(await call('dns-row-add', ROW, { test: 1 })).toMatchObject({ code: 1000, test: 1 });
  expect(await code('dns-row-add', { ...ROW, ttl: 1 }, { test: 1 })).toBe(2317);
  expect(zone.rows).toEqual([]);
  expect(await call('credit-info', '', { test: 1 })).not.toHaveProperty('data');
});

test('past ten failures the caller is blocked, a minute for each further one', async () => {
  const { code, clock, state } = await start({ rateLimit: true });
  state.addDomain('example.com');
  const taken = () => code('domain-check', { name: 'example.com' });
  for (let n = 0; n < 10; n++) await taken();
  expect([await code('ping'), await taken(), await code('ping')]).toEqual([1000, 3201, 2052]);
  clock.now += 2 * MINUTE - 1;
  expect(await code('ping')).toBe(2052);
  clock.now += MINUTE + 1;
  expect([await code('ping'), state.failedRequests]).toEqual([1000, 13]);
});

test('an hour allows 100 registry checks among 1,000 requests', async () => {
  const { code, clock, document, origin } = await start({ rateLimit: true });
  const free = { name: 'free.example' };
  // Pipelining on one connection keeps a thousand requests quick.
  const client = new Client(origin, { pipelining: 100 });
  onTestFinished(() => client.destroy());
  const distinctCodes = async (times, command) => {
    const body = `request=${encodeURIComponent(document(command, free))}`;
    const request = { method: 'POST', path: '/wapi/json', headers: { 'content-type': FORM }, body };
    const once = async () => {
      const answer = await client.request({ ...request, idempotent: true, blocking: false });
      return (await answer.body.json()).response.code;
    };
    return [...new Set(await Promise.all(Array.from({ length: times }, once)))];
  };
  expect(await distinctCodes(100, 'domain-check')).toEqual([1000]);
  expect([await code('domain-create', free), await code('domain-transfer-check', free)]).toEqual([2250, 2252]);
  expect(await distinctCodes(898, 'ping')).toEqual([1000]);
  expect(await code('ping')).toBe(2006);
  clock.now += 60 * MINUTE;
  expect(await code('domain-check', free)).toBe(1000);
});

test('failNext strikes one command once, with a code or a page', async () => {
  const { code, send, state } = await start();
  state.failNext('ping', 5003, 1);
  state.failNext('ping', 'agent-limit');
  state.failNext('ping', 'protection-page');
  expect([await code('credit-info'), await code('ping'), await code('ping')]).toEqual([1000, 1000, 5003]);
  expect(await (await send('ping')).text()).toBe('User-Agent Rate Limit');
  expect(await (await send('ping')).text()).toMatch(/^<!DOCTYPE html>/);
  expect(await code('ping')).toBe(1000);
});

const ZONE = { name: 'example.com', type: 'primary', status: 'active' };
test.each([
  [{}, { domain: [ZONE] }, undefined],
  [{ listShape: 'keyed', emptyList: 'string' }, { domain: { 11: ZONE } }, { row: '' }],
  [{ listShape: 'numbered', emptyList: 'array' }, { domain1: ZONE }, { row: [] }],
])('%j shapes the lists', async (options, zones, rows) => {
  const { call } = await start(options);
  expect((await call('dns-domains-list')).data).toEqual(zones);
  expect((await call('dns-rows-list', { domain: 'example.com' })).data).toEqual(rows);
});

test('an unknown shape is refused at the start', async () => {
  await expect(startWedos({ listShape: 'tree' })).rejects.toThrow('listShape must be one of');
});

test('the sample is data that the API itself would accept', async () => {
  const { call, code, sample, state } = await start({ sample: true });
  const { row } = (await call('dns-rows-list', { domain: sample.zone })).data;
  expect(row).toHaveLength(12);
  state.addZone('copy.example');
  for (const one of row)
    expect(await code('dns-row-add', { ...one, domain: 'copy.example', type: one.rdtype })).toBe(1000);
  expect((await call('domain-info', { name: sample.domain })).data.domain.expiration).toBe('2025-10-16');
  expect((await call('poll-req')).data.notify).toMatchObject({ code: 1200, command: 'system-notify' });
});

test('the example in the docs runs', async () => {
  const cwd = new URL('../../..', import.meta.url);
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('docs/simulators/wedos.md', cwd), 'utf8'));
  const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', example], { cwd, timeout: 30_000 });
  await expect(run).resolves.toMatchObject({ stderr: '' });
});
