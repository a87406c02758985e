import { expect, test } from 'vitest';
import { isListening } from '../cli/binary.js';
import { load, refusal } from '../config/load.ts';
import { startBridge } from '../support/bridge.js';
import { send } from '../support/client.js';
import { expectProblem, useBridge } from '../support/setup.js';

const ADDRESS = `get:
    (x-proxy-flow): { service: self, script: "$.reply(200, { address: $.address });" }
    responses: { 200: { body: { application/json: { properties: { address: string } } } } }`;
const files = {
  'api.raml': `#%RAML 1.0
title: Listeners
securitySchemes: { key: { type: Pass Through, (x-proxy-auth): bearer } }
securedBy: [key]
${['/a', '/a/b', '/a/closed', '/ab'].map((path) => `${path}:\n  ${ADDRESS}`).join('\n')}
`,
};
const keys = [
  { name: 'all', key: 'all' },
  { name: 'side', key: 'side', scopes: ['GET /a', 'GET /a/b', 'GET /ab'] },
];
const ALL = { authorization: 'Bearer all' };
const { bridge } = useBridge(() => ({
  files,
  config: {
    keys,
    listeners: [
      { port: 0, paths: '/a/', key: 'side' },
      { port: 0, paths: ['/ab'] },
    ],
    trustedProxies: ['127.0.0.1', '10.0.0.0/8', 'fd00::/8'],
  },
}));
const at = (index, path, headers) => send(bridge.listeners[index], 'GET', path, { headers });

test('a listener serves its paths and nothing else', async () => {
  const statuses = (index, paths) => Promise.all(paths.map(async (path) => (await at(index, path, ALL)).status));
  expect(await statuses(0, ['/a', '/a/b', '/healthz', '/ab', '/docs'])).toEqual([200, 200, 200, 404, 404]);
  expect(await statuses(1, ['/ab', '/a'])).toEqual([200, 404]);
});

test("only a listener with a key needs none, and it has that key's scopes whatever is sent", async () => {
  expect(await bridge.logOf(await at(0, '/a'))).toMatchObject({ status: 200, key: 'side' });
  expectProblem(await at(0, '/a/closed', ALL), 403, 'forbidden');
  expectProblem(await at(1, '/ab'), 401, 'unauthorized');
  expectProblem(await bridge.send('GET', '/a'), 401, 'unauthorized');
});

test.each([
  [{ host: 'localhost:8888' }, 200],
  [{ host: '[::1]:8888' }, 200],
  [{ host: 'LOCALHOST', 'sec-fetch-site': 'none' }, 200],
  [{ host: 'rebound.example:8888' }, 403],
  [{ host: '127.0.0.1.rebound.example' }, 403],
  [{ host: 'localhost.rebound.example' }, 403],
  [{ origin: 'null' }, 403],
  [{ origin: 'http://localhost:3000' }, 403],
  [{ 'sec-fetch-site': 'cross-site' }, 403],
  [{ 'sec-fetch-site': 'same-site' }, 403],
])('a listener with a key answers %j with %i', async (headers, status) => {
  expect((await at(0, '/a', headers)).status).toBe(status);
  expect((await at(1, '/ab', { ...headers, ...ALL })).status).toBe(200);
});

test.each([
  ['', '127.0.0.1'],
  ['192.0.2.1', '192.0.2.1'],
  ['203.0.113.9, 192.0.2.1,10.1.2.3, fd00::1', '192.0.2.1'],
  [['203.0.113.9', '192.0.2.1:4711'], '192.0.2.1'],
  ['10.0.0.1, 11.0.0.1', '11.0.0.1'],
  ['10.0.0.1, 10.0.0.2', '10.0.0.1'],
  ['[2001:db8::1]:443', '2001:db8::1'],
  ['::ffff:192.0.2.1, ::ffff:10.0.0.1', '192.0.2.1'],
  ['192.0.2.1, unknown', ''],
])('behind trusted proxies, X-Forwarded-For %j means "%s"', async (forwarded, address) => {
  const headers = { ...ALL, 'x-forwarded-for': forwarded, forwarded: 'for=198.51.100.1', 'x-real-ip': '198.51.100.1' };
  expect((await bridge.send('GET', '/a', { headers })).body).toEqual({ address });
  expect((await at(1, '/ab', headers)).body).toEqual({ address });
});

test('a peer that is not a trusted proxy is the caller', async () => {
  const other = await startBridge({ files, config: { keys, trustedProxies: '10.0.0.0/8' } });
  const { body } = await other.send('GET', '/a', { headers: { ...ALL, 'x-forwarded-for': '10.0.0.1' } });
  await other.close();
  expect(body).toEqual({ address: '127.0.0.1' });
});

test('a listener that cannot start names its setting, and leaves no port open', async () => {
  const first = await startBridge({ files, config: { keys } });
  await first.close();
  const port = Number(new URL(first.url).port);
  const config = { keys, listen: { port }, listeners: [{ port, paths: '/a' }] };
  await expect(startBridge({ files, config })).rejects.toThrow(/port is in use.* in listeners\[0\]/);
  expect(await isListening(first.url)).toBe(false);
});

const KEYED = 'keys: [{ name: side, key: s3cret }]\nlisteners:';

test.each([
  ...['0.0.0.0', '"::"', '192.0.2.1', 'localhost.example'].map((host) => [
    `${KEYED} [{ host: ${host}, port: 1, paths: /a, key: side }]`,
    'listeners[0].host must be a loopback address',
  ]),
  [`${KEYED} [{ port: 1, paths: /a, key: sied }]`, 'Did you mean "side"?'],
  [`${KEYED} [{ port: 1, paths: /a, key: s3cret }]`, 'is not the name of a key'],
  [`${KEYED} [{ port: 1, paths: /a, key: }]`, 'has no value'],
  [`${KEYED} [{ port: 1, key: side }]`, 'needs "paths"'],
  [`${KEYED} [{ port: 1, paths: [] }]`, 'names no path'],
  [`${KEYED} [{ port: 1, paths: /a/** }]`, 'has no *'],
  [`${KEYED} [{ paths: /a }]`, 'needs "port"'],
  ...['proxy.example', '10.0.0.0/33', '10.0.0.0/', '"::/129"', '"*"'].map((range) => [
    `trustedProxies: [${range}]`,
    'must be an IP address',
  ]),
])('%j is refused', (text, words) => {
  expect(refusal(text)).toContain(words);
  expect(refusal(text)).not.toContain('s3cret');
});

test('a path with no route is an error', () => {
  const { checkAgainst } = load(`${KEYED} [{ host: "::1", port: 1, paths: [/a, /abb], key: side }]`);
  expect(checkAgainst(bridge.plan)).toMatchObject([{ severity: 'error', message: 'No route is at or beneath /abb' }]);
});
