import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defaultConfig } from '#gateway/config/default-config.js';
import { load, refusal } from './load.ts';

const FILES = { 'spec/api.raml': '', 'more/a.raml': '', 'schemas/a.json': '' };
const FULL = `listen: { host: "[::1]", port: 0 }
publicUrl: https://API.example.com/gateway/
spec: [spec\\api.raml, builtin:api.raml]
extensions: more/
includeRoots: [schemas]
dataDir: .\\state
services:
  mail: { baseUrl: "http://127.0.0.1:9000/v5/", timeout: 1.5s }
accounts:
  - id: café
    service: mail
    credentials: { token: " abc " }
    sandbox: True
    rateLimit: false
    zones: [Example.COM., Bücher.example, example.com]
    origin: http://127.0.0.1:9001/
keys:
  - { name: all, key: a }
  - { name: none, key: b, scopes: [] }
  - { name: read, key: c, scopes: ["GET /v1/**"] }
signUp: true
listeners: [{ host: localhost, port: 1, paths: /v1/, key: read }]
trustedProxies: [10.0.0.0/8, "::1"]
limits: { requestBody: 1KB, responseBody: 2 mb, nesting: 3, serviceTime: 4s, queueTime: 7s, scriptTime: 5, scriptTimePerMb: 0,
  queueTimeMidChange: 1m, isolateMemory: 16MB, passwordMemory: 2MB, callsPerFlow: 8,
  clientTime: 6s, concurrentRequests: 10, concurrentFlows: 9,
  accountsPerUser: 11, drainTime: 1m }
log: { level: WARN, file: logs/gateway.log }
`;

function fullConfig(baseDir) {
  return {
    ...defaultConfig(baseDir),
    listen: { host: '::1', port: 0 },
    listeners: [{ host: 'localhost', port: 1, paths: ['/v1'], key: 'read' }],
    trustedProxies: [
      { address: '10.0.0.0', bits: 8 },
      { address: '::1', bits: 128 },
    ],
    publicUrl: 'https://api.example.com/gateway',
    spec: [join(baseDir, 'spec/api.raml'), 'builtin:api.raml'],
    extensions: [join(baseDir, 'more')],
    includeRoots: [join(baseDir, 'schemas')],
    dataDir: join(baseDir, 'state'),
    services: { mail: { baseUrl: 'http://127.0.0.1:9000/v5', timeoutMs: 1500 } },
    accounts: [
      {
        id: 'café',
        service: 'mail',
        credentials: { token: 'abc' },
        sandbox: true,
        rateLimit: [],
        zones: ['example.com', 'xn--bcher-kva.example'],
        origin: 'http://127.0.0.1:9001',
      },
    ],
    keys: [
      { name: 'all', key: 'a' },
      { name: 'none', key: 'b', scopes: [] },
      { name: 'read', key: 'c', scopes: ['GET /v1/**'] },
    ],
    signUp: true,
    limits: {
      requestBodyBytes: 1024,
      responseBodyBytes: 2_097_152,
      nesting: 3,
      serviceTimeMs: 4000,
      clientTimeMs: 6000,
      queueTimeMs: 7000,
      queueTimeMidChangeMs: 60_000,
      scriptTimeMs: 5,
      scriptTimePerMbMs: 0,
      isolateMemoryBytes: 16_777_216,
      passwordMemoryBytes: 2_097_152,
      callsPerFlow: 8,
      concurrentFlows: 9,
      concurrentRequests: 10,
      accountsPerUser: 11,
      drainTimeMs: 60_000,
    },
    log: { level: 'warn', file: join(baseDir, 'logs/gateway.log') },
  };
}

test.each([
  ['as UTF-8', FULL],
  ['with a byte-order mark and CRLF', `\uFEFF${FULL.replaceAll('\n', '\r\n')}`],
  ['as UTF-16', Buffer.from(`\uFEFF${FULL}`, 'utf16le')],
  ['from a web page, with no-break spaces', FULL.replace(/^[ -]*\w+: /gm, (start) => start.replaceAll(' ', '\u00a0'))],
  ['with document markers', `%YAML 1.1\n---\n${FULL}...\n`],
  ['with trailing spaces and no final newline', FULL.replaceAll('\n', ' \t\n').trimEnd()],
])('every setting is read from a file saved %s', (_, text) => {
  const { config } = load(text, {}, FILES);
  expect(config).toEqual(fullConfig(config.baseDir));
});

test.each(['', '# nothing yet\n', '---\n', '{}', 'listen:\nservices:\naccounts:\nkeys:\nlimits:\nlog:\nextensions:\n'])(
  '%j is the default config',
  (text) => {
    const { config } = load(text);
    expect(config).toEqual(defaultConfig(config.baseDir));
  },
);

test('all problems are told at once, in order, each at its line and column', () => {
  const text = `listen: { prot: 1 }\nspec: spec/api.rml\nkeys:\n  - name: ci\n    key: \${CI_KEY}\n  - key: k\n`;
  expect(refusal(text, {}, FILES)).toBe(`raml-bridge.yaml:1:11: error: Unknown key "prot" in listen
  Did you mean "port"?

raml-bridge.yaml:2:7: error: spec names "spec/api.rml", which does not exist
  Did you mean "api.raml"?

raml-bridge.yaml:5:10: error: keys[0].key uses the variable CI_KEY, which is not set
  Set it, or give a default: \${CI_KEY:-value}.

raml-bridge.yaml:6:5: error: keys[1] needs "name"`);
});

const account = (fields) => `accounts: [{ id: a, service: s, ${fields} }]`;

test.each([
  ['- a', 'The config must be a map'],
  ['listen: 8080', 'listen must be a map'],
  ['services: { shop: "http://shop.example" }', 'Its keys are baseUrl, timeout, '],
  ['#%RAML 1.0\ntitle: !include title.md', '1:1: error: This is a RAML file, not a config'],
  ['listen: { port: 65536 }', 'listen.port must be a port'],
  ['listen: { port: [1] }', 'listen.port must be one value'],
  ['listen: { host: "localhost:80" }', 'with no port'],
  ['log: {}\nlog: {}', '2:1: error: log is already set on line 1'],
  ['log: { level: wran }', 'Did you mean "warn"?'],
  ['log: { file: more }', 'must be a file'],
  ['dataDir: spec/api.raml', 'must be a folder'],
  ['publicUrl: api.example.com', 'http:// or https://'],
  ['publicUrl: https://a.example/?x', 'no user, query or fragment'],
  ['spec:', 'spec names no file'],
  ['spec: []', 'spec names no file'],
  ['spec: spec', 'must be a file'],
  ['spec: builtin:other.raml', 'Write builtin:api.raml'],
  ['spec: https://example.com/api.raml', 'not a URL'],
  ['spec: "spec\\api.raml"', 'use single quotes'],
  ['extensions: [more, nowhere]', '1:20: error: extensions[1] names "nowhere"'],
  ['limits: { isolateMemory: 15MB }', 'at least 16MB'],
  ['limits: { serviceTime: 0 }', 'from 1ms'],
  ['limits: { drainTime: 9999h }', 'to 500h'],
  ['limits: { requestBody: lots }', 'must be a size'],
  ['limits: { nesting: 1.5 }', 'a whole number'],
  ['keys: { name: a, key: b }', 'keys must be a list'],
  ['keys: [{ name: a, key: "" }]', 'keys[0].key is empty'],
  ['keys: [{ name: a, key: "b c" }]', 'whitespace'],
  ['keys: [{ name: a, key: b }, { name: a, key: c }]', 'keys[1].name is the same as keys[0].name'],
  ['keys: [{ name: a, key: b }, { name: c, key: b }]', 'keys[1].key is the same as keys[0].key'],
  ['keys:\n- name: a\n  key: b\n  scopes:\n  # - GET /**', '4:3: error: keys[0].scopes has no value'],
  ['keys: [{ name: a, key: b, scope: [] }]', 'Did you mean "scopes"?'],
  ['keys: [{ name: a, key: b, scopes: [/v1/**] }]', '1:36: error: keys[0].scopes[0] is not a scope'],
  ['keys: [{ name: a, key: b, scopes: [GET,PUT /v1/**] }]', 'a scope with a comma needs quotes'],
  ['accounts: [{ id: a, service: s }, { id: a, service: t }]', 'accounts[1].id is the same'],
  [account('rateLimit: { limit: 5 }'), 'rateLimit needs "per"'],
  [account('sandbox: maybe'), 'true or false'],
  [account('origin: "http://127.0.0.1:9000/v5"'), 'nothing else'],
  [account('zones: [example.com/x]'), 'a domain name'],
  [account('zones: [a..example]'), 'a domain name'],
  [account('credentials: { token: "a\\nb" }'), 'control character'],
  ['__proto__: { publicUrl: x }', 'Unknown key "__proto__"'],
  ['listen: { constructor: 1 }', 'Unknown key "constructor"'],
])('%j is refused', (text, message) => {
  expect(refusal(text, {}, FILES)).toContain(message);
});

test('the servers are read with their passwords, and Redis with a prefix', () => {
  const [database, url] = ['postgresql://u:p%2Fq@db:5433/x?sslmode=verify-full', 'rediss://:p%23@[::1]:6380/2'];
  expect(
    load(`database: ${database}
redis: ${url}`).config,
  ).toMatchObject({
    database,
    redis: { url, prefix: 'raml-bridge' },
  });
  expect(load('redis: { url: "redis://cache", prefix: staging }').config.redis.prefix).toBe('staging');
});

test.each([
  ['database: store.sqlite', 'database must be a URL such as postgres://'],
  ['database:', 'database has no value'],
  ['redis: localhost:6379', 'redis must be a URL such as redis://'],
  ['redis: redis://cache/first', 'redis must be a URL'],
  ['redis: { prefix: a }', 'redis needs "url"'],
  ['redis: { url: "redis://cache", prefix: "a*" }', 'redis.prefix must be up to 64 letters'],
])('the server in %j is refused', (text, message) => {
  expect(refusal(text)).toContain(message);
});

const bucket = (limit, perMs) => ({ limit, perMs, counts: 'requests', by: 'account' });

test.each([
  ['true', undefined],
  ['false', []],
  ['{ limit: 5, per: 1s }', [bucket(5, 1000)]],
  ['[{ limit: 5, per: 1s }, { limit: 9, per: 1h }]', [bucket(5, 1000), bucket(9, 3_600_000)]],
])("an account's rateLimit may be %s", (text, expected) => {
  expect(load(account(`rateLimit: ${text}`)).config.accounts[0].rateLimit).toEqual(expected);
});

test.each(['', '5', '{ perSecond: 5 }', '{ limit: 5 }', '{ limit: 0, per: 1s }', '{ limit: 5, per: 0s }', '[false]'])(
  'a rateLimit of %j is refused, and lifts nothing',
  (text) => {
    expect(refusal(account(`rateLimit: ${text}`))).toContain('accounts[0].rateLimit');
  },
);
