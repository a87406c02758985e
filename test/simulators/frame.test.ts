import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, onTestFinished, test, vi } from 'vitest';
import { RateWindow } from '#simulators/frame/rate-window.js';
import { serve } from '#simulators/frame/serve.js';
import { simulators } from '#simulators/index.js';
import { DNS_VENDORS } from '../conformance/vendors/index.js';

async function start() {
  const done = [];
  const server = await serve(0, (app) => app.all('/*', async (request) => String(done.push(request.url))));
  onTestFinished(server.close);
  const send = (path, init) => fetch(server.origin + path, init);
  return { ...server, done, send };
}

test.each(simulators)('$service starts on loopback with credentials and demo data', async (simulator) => {
  const running = await simulator.start({ sample: true });
  onTestFinished(running.close);
  expect(running.origin).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
  expect(Object.keys(running.credentials)).not.toEqual([]);
  const hostsDns = DNS_VENDORS.some(({ service }) => service === simulator.service);
  expect(running.sample?.zone).toBe(hostsDns ? `${simulator.service}-demo.example` : undefined);
  await expect(simulator.start({ port: Number(new URL(running.origin).port) })).rejects.toThrow('EADDRINUSE');
});

test('requests are recorded as sent, and only the latest 2,000 are kept', async () => {
  const { send, requests } = await start();
  await send('/a%40b?x=1&x=2&y=3', { method: 'POST', body: '{é', headers: { 'X-Probe': 'yes' } });
  expect(requests).toMatchObject([
    { method: 'POST', path: '/a%40b', query: { x: ['1', '2'], y: '3' }, headers: { 'x-probe': 'yes' }, body: '{é' },
  ]);
  requests.push(...Array(1999).fill({ path: '/old' }));
  await send('/new');
  expect([requests.length, requests[0].path, requests.at(-1).path]).toEqual([2000, '/old', '/new']);
});

test('a fault skips, strikes and ends by the count of matching requests', async () => {
  const { send, faults, done } = await start();
  faults.inject({ method: 'get', path: /^\/a/g, skip: 1, times: 2, respond: { status: 503 } });
  const statuses = [];
  for (const line of ['GET /a', 'GET /b', 'PUT /a', 'GET /a', 'GET /a2', 'GET /a']) {
    const [method, path] = line.split(' ');
    statuses.push((await send(path, { method })).status);
  }
  expect(statuses).toEqual([200, 200, 200, 503, 503, 200]);
  expect(done).toHaveLength(4);
});

test.each(['do=buy', /DO=BUY/gi])('a fault containing %s strikes by the query or the body', async (containing) => {
  const { send, faults, done } = await start();
  faults.inject({ containing, times: Infinity, respond: { status: 503 } });
  await send('/query?do=buy');
  await send('/body', { method: 'POST', body: 'a=1&do=buy' });
  await send('/do=buy?do=list', { method: 'POST', body: 'do=list' });
  expect(done).toEqual(['/do=buy?do=list']);
});

test('an injected answer goes out as given until it is cleared', async () => {
  const { send, faults } = await start();
  const respond = { status: 502, headers: { 'Content-Type': 'text/html' }, body: '<h1>Bad Gateway</h1>' };
  faults.inject({ path: '/a', times: Infinity, respond });
  faults.inject({ path: '/ab', respond: { status: 429, body: { slow: true } } });
  const page = await send('/a?q');
  expect([page.status, page.headers.get('content-type'), await page.text()]).toEqual([502, 'text/html', respond.body]);
  expect(await (await send('/ab')).json()).toEqual({ slow: true });
  faults.clear();
  expect((await send('/a')).status).toBe(200);
});

test.each([
  ['before', []],
  ['after', ['/buy']],
])('a reset %s the work leaves %j done', async (reset, expected) => {
  const { send, faults, done, requests } = await start();
  faults.inject({ reset });
  await expect(send('/buy', { method: 'POST', body: 'x' })).rejects.toMatchObject({ cause: { code: 'ECONNRESET' } });
  expect(done).toEqual(expected);
  expect(requests).toHaveLength(1);
  expect((await send('/next')).status).toBe(200);
});

test('delayed work is still done after the client has given up', async () => {
  const { send, faults, done, requests } = await start();
  faults.inject({ delayMs: 700 });
  const patience = new AbortController();
  const answer = send('/buy', { method: 'POST', body: 'x', signal: patience.signal });
  await vi.waitUntil(() => requests.length, { interval: 5, timeout: 10_000 });
  patience.abort();
  await expect(answer).rejects.toThrow('aborted');
  expect(done).toEqual([]);
  await vi.waitFor(() => expect(done).toEqual(['/buy']), 10_000);
});

test('closing drops a delayed request', async () => {
  const { send, faults, done, requests, close } = await start();
  faults.inject({ delayMs: 3_600_000 });
  const answer = send('/slow').catch((error) => error);
  await vi.waitUntil(() => requests.length, 10_000);
  await close();
  expect(await answer).toBeInstanceOf(TypeError);
  expect(done).toEqual([]);
});

test.each([
  [{}, 'give delayMs'],
  [{ reset: true }, 'reset must be'],
  [{ reset: 'after', respond: { status: 500 } }, 'not both'],
  [{ respond: {} }, 'respond.status'],
  [{ delayMs: -1 }, 'delayMs must'],
  [{ delayMs: 1, times: 0 }, 'times must'],
  [{ delayMs: 1, skip: 0.5 }, 'skip must'],
])('the fault %j is refused', async (fault, message) => {
  const { faults } = await start();
  expect(() => faults.inject(fault)).toThrow(message);
});

test('a rate window slides, and refused requests do not count', () => {
  const window = new RateWindow(2, 100);
  expect([0, 50, 99, 100, 149, 150].map((now) => window.admit(now))).toEqual([true, true, false, true, false, true]);
});

test('the example in the docs runs', async () => {
  const root = new URL('../..', import.meta.url);
  const [, example] = /```js\n(.*?)```/s.exec(readFileSync(new URL('docs/simulators.md', root), 'utf8'));
  const run = promisify(execFile)(process.execPath, ['--input-type=module', '-e', example], {
    cwd: root,
    timeout: 30_000,
  });
  await expect(run).resolves.toMatchObject({ stderr: '' });
});
