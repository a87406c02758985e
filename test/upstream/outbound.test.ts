import { X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { connect } from 'node:net';
import { afterAll, beforeAll, beforeEach, expect, test } from 'vitest';
import { load, refusal } from '../config/load.ts';
import { startBridge } from '../support/bridge.js';
import { ANY } from '../support/calls.js';
import { makeCertificate } from '../support/certificates.js';
import { SAVED } from '../support/saved.js';
import { reply } from '../support/service.js';
import { expectProblem } from '../support/setup.js';

const PASSWORD = 'pa/ss#word%';
const [ours, strangers, misnamed] = [makeCertificate(), makeCertificate(), makeCertificate('DNS:other.example')];
const servers = [];
const tunnels = [];
let bridge = {};

async function listening(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}

const echo = ({ headers }, response) => reply(response, 200, headers);

/** Tunnels to loopback, for those who log in. */
function asProxy(server) {
  return server.on('connect', ({ url, headers }, socket) => {
    const login = Buffer.from(headers['proxy-authorization']?.slice(6) ?? '', 'base64').toString();
    tunnels.push(url);
    socket.on('error', () => {});
    if (login === 'rude:') return void socket.end();
    if (![`me:${PASSWORD}`, 'token:'].includes(login)) return void socket.end('HTTP/1.1 407 No\r\n\r\n');
    const far = connect(Number(url.split(':')[1]), '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    far.on('error', () => socket.destroy());
    socket.pipe(far).pipe(socket);
  });
}

const at = {};
beforeAll(async () => {
  at.plain = await listening(http.createServer(echo));
  for (const [name, pem] of Object.entries({ ours, strangers, misnamed }))
    at[name] = await listening(https.createServer(pem, echo));
  const proxy = await listening(asProxy(http.createServer()));
  const secureProxy = await listening(asProxy(https.createServer(ours)));
  const login = `me:${encodeURIComponent(PASSWORD)}`;
  const services = {
    tunnelled: { baseUrl: `https://${at.ours}` },
    plain: { baseUrl: `http://${at.plain}` },
    direct: { baseUrl: `https://${at.ours}`, proxy: false },
    token: { baseUrl: `https://${at.ours}`, proxy: `http://token@${proxy}` },
    secure: {
      baseUrl: `https://${at.ours}`,
      proxy: `https://${login}@${secureProxy.replace('127.0.0.1', 'localhost')}`,
    },
    own: { baseUrl: `https://${at.strangers}`, proxy: false, ca: 'strangers.cer' },
    untrusting: { baseUrl: `https://${at.ours}`, proxy: false, ca: [] },
    stranger: { baseUrl: `https://${at.strangers}` },
    misnamed: { baseUrl: `https://${at.misnamed}` },
    rude: { baseUrl: `https://${at.ours}`, proxy: `http://rude@${proxy}`, timeout: '3s' },
    refused: { baseUrl: `https://${at.ours}`, proxy: `http://me:wrong-password@${proxy}` },
  };
  const names = Object.keys(services);
  bridge = await startBridge({
    files: {
      'api.raml': `#%RAML 1.0
title: Test
(x-proxy-services): { ${names.map((name) => `${name}: { baseUrl: "http://127.0.0.1:9" }`)} }
${names.map((name) => `/${name}: { (x-proxy-target): { service: ${name} }, get: { responses: { 200: { body: ${ANY} } } } }`).join('\n')}`,
      'bundle.pem': `# Two authorities\n${misnamed.ca}\n${ours.ca}`,
      'strangers.cer': new X509Certificate(strangers.ca).raw,
    },
    config: { outbound: { ca: 'bundle.pem', proxy: `http://${login}@${proxy}` }, services },
  });
});
afterAll(async () => {
  await bridge.close?.();
  for (const server of servers) server.close().closeAllConnections();
});
beforeEach(() => void tunnels.splice(0));

test.each([
  ['tunnelled', 'ours', 1],
  ['plain', 'plain', 1],
  ['token', 'ours', 1],
  ['secure', 'ours', 1],
  ['direct', 'ours', 0],
  ['own', 'strangers', 0],
])('the service "%s" is reached at %s, through %i tunnels', async (name, server, count) => {
  const { status, body } = await bridge.send('GET', `/${name}`);
  expect([status, body.host, body['proxy-authorization']]).toEqual([200, at[server], undefined]);
  expect(tunnels).toEqual(Array(count).fill(at[server]));
});

test.each([
  ['untrusting', /self-signed/],
  ['stranger', /self-signed/],
  ['misnamed', /does not match/],
  ['refused', /407/],
  ['rude', /Proxy Connection failed/],
])('the service "%s" is a 502, and the log says why without a password', async (name, reason) => {
  const answer = await bridge.send('GET', `/${name}`);
  expectProblem(answer, 502, 'service-unreachable');
  expect((await bridge.logOf(answer)).reason).toMatch(reason);
  expect(tunnels.length).toBeLessThan(4);
  expect(bridge.logText()).not.toMatch(/wrong-password|ss.{1,3}word/);
});

test.each(Object.entries(SAVED))('an authority is read from a file with %s', (_, save) => {
  expect(load('outbound: { ca: ca.pem }', {}, { 'ca.pem': save(ours.ca) }).config.outbound.ca).toEqual([ours.ca]);
});

test.each([
  ['ca: none.pem', 'which does not exist'],
  ['ca: key.pem', 'which holds no certificate'],
  ['ca: cut.pem', 'which holds a damaged certificate'],
  ['ca: [[key.pem]]', 'must be the name of a file'],
  ['proxy: "socks5://me:hunter2@localhost"', 'must be false, or a URL'],
  ['proxy: "http://me:hunter2/x@localhost"', 'percent-encoded'],
  ['traceHeaders: [tracestate]', 'means nothing without traceparent'],
])('outbound: { %s } is refused', (text, problem) => {
  const files = { 'key.pem': ours.key, 'cut.pem': ours.ca + strangers.ca.slice(0, 200) };
  const message = refusal(`outbound: { ${text} }`, {}, files);
  expect([message.includes(problem), message.includes('hunter2')], message).toEqual([true, false]);
});
