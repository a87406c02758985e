import { createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { load, refusal } from '../config/load.ts';
import { startBridge } from '../support/bridge.js';
import { BEARER, KEY } from '../support/calls.js';
import { makeCertificate } from '../support/certificates.js';
import { send } from '../support/client.js';
import { SAVED } from '../support/saved.js';
import { proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';
import { wire } from '../support/wire.js';

const [first, renewed] = [makeCertificate(), makeCertificate()];
const TLS = { cert: 'cert.pem', key: 'key.pem' };
const FILES = { 'cert.pem': first.cert, 'key.pem': first.key };
const FILE = '{ application/octet-stream: }';
const { service, bridge } = useBridge((url) => ({
  files: {
    ...FILES,
    'api.raml': proxySpec(url, `/a: { get: { responses: { 200: { body: ${FILE} } } }, post: { body: ${FILE} } }`),
  },
  config: {
    tls: TLS,
    listeners: [
      { port: 0, paths: '/a' },
      { port: 0, paths: '/a', tls: false },
    ],
    limits: { clientTime: '1s' },
  },
}));
const secure = (url, text, { ca } = first) => wire(url, text, (address) => connect({ ...address, ca }));
const get = (url, path, authority) =>
  secure(url, `GET ${path} HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n`, authority).ended;

test('every port speaks HTTPS but one that opts out, and plain HTTP gets no answer', async () => {
  service.answer(204);
  const [inherits, plain] = bridge.listeners;
  expect([bridge.url, inherits, plain].map((url) => new URL(url).protocol)).toEqual(['https:', 'https:', 'http:']);
  for (const url of [bridge.url, inherits]) expect(await get(url, '/a')).toMatch(/^HTTP\/1.1 204/);
  expect((await send(plain, 'GET', '/a')).status).toBe(204);
  expect(await wire(bridge.url, 'GET /a HTTP/1.1\r\nHost: a\r\n\r\n').ended).not.toContain('HTTP');
  expect(service.requests).toHaveLength(3);
});

test('a caller is let go who stalls in the handshake, in the headers, in the body or in reading', async () => {
  service.answer(200, Buffer.alloc(16 * 2 ** 20), { 'content-type': 'application/octet-stream' });
  secure(bridge.url, 'GET /a HTTP/1.1\r\nHost: a\r\n\r\n').socket.pause();
  const stalled = [
    wire(bridge.url),
    secure(bridge.url, 'GET /a'),
    secure(bridge.url, 'POST /a HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nx'),
  ];
  const answers = await Promise.all(stalled.map(({ ended }) => ended));
  expect(answers.map((text) => text.slice(9, 12))).toEqual(['', '408', '408']);
  await until(() => bridge.logText().includes('stopped reading'));
});

test('SIGHUP brings in a renewed certificate, and other origins for CORS', async () => {
  const config = (more) => JSON.stringify({ spec: 'api.raml', tls: TLS, ...more });
  const cwd = folder({ ...FILES, 'api.raml': proxySpec(service.url, ''), 'raml-bridge.yaml': config() });
  const gateway = await started(['serve'], { cwd });
  const edits = {
    'cert.pem': renewed.cert,
    'key.pem': renewed.key,
    'raml-bridge.yaml': config({ cors: { origins: '*' } }),
  };
  for (const [name, text] of Object.entries(edits)) writeFileSync(join(cwd, name), text);
  gateway.child.kill('SIGHUP');
  await gateway.waitFor(/"reloaded"/);
  expect(await get(gateway.url, '/healthz', renewed)).toContain('access-control-allow-origin: *');
  expect(await get(gateway.url, '/healthz', first)).toBe('');
});

test('a reload cannot turn TLS off', async () => {
  await expect(bridge.prepare({ config: { ...bridge.config, tls: undefined }, plan: bridge.plan })).rejects.toThrow(
    'takes a restart',
  );
});

test('the shipped API takes a WebSocket and ignores another upgrade, and a stop waits for no handshake', async () => {
  const config = { tls: TLS, keys: [{ name: 'a', key: KEY }], limits: { clientTime: '1h' } };
  const shipped = await startBridge({ files: FILES, config });
  onTestFinished(shipped.close);
  const silent = wire(shipped.url);
  const socket = new WebSocket(`${shipped.url}/v1/events/socket`, { ca: first.ca, headers: BEARER });
  await once(socket, 'open');
  const offer = 'GET /healthz HTTP/1.1\r\nHost: a\r\nConnection: Upgrade, close\r\nUpgrade: h2c\r\n\r\n';
  expect(await secure(shipped.url, offer).ended).toContain('{"status":"ok"}');
  const [[code], heard] = await Promise.all([once(socket, 'close'), silent.ended, shipped.close()]);
  expect([code, heard]).toEqual([1001, '']);
});

test.each(Object.entries(SAVED))('one file with %s may hold the key and the chain', (_, save) => {
  const { config } = load(
    'tls: { cert: both.pem, key: both.pem }',
    {},
    { 'both.pem': save(first.key + first.cert + first.ca) },
  );
  expect(config.tls).toEqual({ cert: first.cert + first.ca, key: first.key });
});

test.each([
  ['tls: { cert: cert.pem }', 'tls needs "key"'],
  ['tls: { cert: key.pem, key: cert.pem }', 'holds no private key'],
  ['tls: { cert: cert.pem, key: other.pem }', 'is not the key of the first certificate'],
  ['tls: { cert: cert.pem, key: locked.pem }', 'with a passphrase'],
  ['tls: { cert: cert.pem, key: PASTED }', 'must be the name of a file'],
  ['listeners: [{ port: 1, paths: /, tls: true }]', 'has no certificate'],
])('%s is refused', (text, problem) => {
  const locked = createPrivateKey(first.key).export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-128-cbc',
    passphrase: 'word',
  });
  const files = { ...FILES, 'other.pem': renewed.key, 'locked.pem': locked };
  const message = refusal(text.replace('PASTED', JSON.stringify(first.key.replaceAll('\n', ' '))), {}, files);
  expect([message.includes(problem), message.includes(first.key.split('\n')[1])], message).toEqual([true, false]);
});
