import dns from 'node:dns';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { loadConfig } from '#gateway/config/load-config.js';
import { makeCertificate } from '../support/certificates.js';
import { reply } from '../support/service.js';
import { writeFiles } from '../support/write-files.js';
import { examine } from './examine.ts';

const servers = [];
async function listening(server) {
  servers.push(server);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `127.0.0.1:${server.address().port}`;
}
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
});

const TOKEN = 'very-secret-token';
const knocks = [];
const ANSWERS = {
  good: (response) => reply(response, 200, []),
  slow: () => {},
  rude: (response) => response.destroy(),
  moved: (response) => reply(response, 301, undefined, { location: '/elsewhere' }),
  missing: (response) => reply(response, 404),
  listed: (response) => reply(response, 403, { error: 'Source address is not on the allow-list' }),
  shipping: (response) => reply(response, 403, { error: `No right to shipping or zip for ${TOKEN}` }),
  walled: (response) => reply(response, 403, '<html>Blocked</html>', { 'content-type': 'text/html' }),
  late: (response) => reply(response, 401, {}, { date: new Date(Date.now() + 7_200_000).toUTCString() }),
  plain: (response) => {
    knocks.push([response.req.method, response.req.headers.authorization]);
    reply(response, 405);
  },
};
const answer = ({ url }, response) => ANSWERS[url.split('/')[1]](response);
const stranger = makeCertificate('DNS:other.example');
const open = await listening(http.createServer(answer));
const secure = await listening(https.createServer(stranger, answer));
const proxy = await listening(http.createServer().on('connect', (_, socket) => socket.end('HTTP/1.1 407 No\r\n\r\n')));
const closed = await listening(http.createServer());
servers.pop().close();

// No name is really looked up.
const lookup = vi.spyOn(dns, 'lookup').mockImplementation((name, _options, done) => {
  const code = name === 'unknown.invalid' ? 'ENOTFOUND' : 'EAI_AGAIN';
  setImmediate(done, Object.assign(new Error(`getaddrinfo ${code} ${name}`), { code }));
});
afterAll(() => lookup.mockRestore());

const at = (name, more) => ({ baseUrl: `http://${open}/${name}`, ...more });
const FAULTS = {
  good: [at('good'), 'ok', 'It works'],
  plain: [at('plain'), 'reachable', 'credentials were not tried'],
  slow: [at('slow', { timeout: '300ms' }), 'timeout', /within 0.3s|in time/],
  rude: [at('rude'), 'connection', 'hung up'],
  moved: [at('moved'), 'wrong-url', 'redirect'],
  missing: [at('missing'), 'wrong-url', '404'],
  listed: [at('listed'), 'address-not-allowed', 'this IP address'],
  shipping: [at('shipping'), 'credentials', 'refuses the credentials'],
  walled: [at('walled'), 'refused', 'A web page'],
  late: [at('late'), 'clock', '120 min behind'],
  broken: [at('good'), 'script', 'A script'],
  closed: [{ baseUrl: `http://${closed}` }, 'connection', `Nothing listens at ${closed}`],
  unknown: [{ baseUrl: 'https://unknown.invalid' }, 'dns', 'does not know the name unknown.invalid'],
  offline: [{ baseUrl: 'https://offline.invalid' }, 'dns', 'could not be looked up'],
  untrusted: [{ baseUrl: `https://${secure}` }, 'tls', 'not from a trusted authority'],
  misnamed: [{ baseUrl: `https://${secure}`, ca: 'ca.pem' }, 'tls', 'for another name'],
  untls: [{ baseUrl: `https://${open}` }, 'tls', 'does not speak TLS'],
  login: [at('good', { proxy: `http://me:${TOKEN}@${proxy}` }), 'proxy', 'refuses the login'],
  noproxy: [at('good', { proxy: `http://${closed}` }), 'proxy', `through the proxy ${closed}`],
};
const SIGNS = { late: ', sign: "$.headers.at = $.now"', broken: ', sign: "JSON.parse($.credentials.token)"' };

const names = Object.keys(FAULTS);
const declare = (name) =>
  `  ${name}: { credentials: [token], auth: { bearer: "{token}"${SIGNS[name] ?? ''} }${name === 'plain' ? '' : ', calls: { list: { path: /list, safe: true } }'} }`;
const dir = writeFiles({
  'ca.pem': stranger.ca,
  'api.raml': `#%RAML 1.0\ntitle: T\n/a: { get: }\n(x-proxy-services):\n${names.map(declare).join('\n')}`,
  'raml-bridge.yaml': JSON.stringify({
    spec: 'api.raml',
    services: Object.fromEntries(names.map((name) => [name, FAULTS[name][0]])),
    accounts: names.map((id) => ({ id, service: id, credentials: { token: TOKEN } })),
  }),
});
const { config } = loadConfig(join(dir, 'raml-bridge.yaml'), {});
const findings = await examine({ config, plan: (await loadPlan(config)).plan });
rmSync(dir, { recursive: true });

test.each(Object.entries(FAULTS))('%s', (name, [, verdict, message]) => {
  expect(findings[name]).toMatchObject({ verdict, message: expect.stringMatching(message) });
});

test('no credential is shown, not even a part that a script quotes, and none is sent where there is no probe', () => {
  expect(JSON.stringify(findings)).not.toContain(TOKEN.slice(0, 8));
  expect(knocks).toEqual([['OPTIONS', undefined]]);
});
