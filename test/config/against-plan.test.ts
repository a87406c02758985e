import { expect, test } from 'vitest';
import { formatDiagnostic } from '#gateway/files/diagnostic.js';
import { load } from './load.ts';

const SHOP = {
  name: 'shop',
  baseUrl: 'https://shop.example',
  credentials: [
    { name: 'token', required: true, description: 'From the settings page.' },
    { name: 'team', required: false },
  ],
  calls: [],
};

function problems(text, parts = {}) {
  const plan = { services: [SHOP], routes: [], securitySchemes: [], ...parts };
  return load(text).checkAgainst(plan).map(formatDiagnostic).join('\n').replaceAll('raml-bridge.yaml:', '');
}

const account = (fields) => `accounts:\n  - id: a\n    service: shop\n    ${fields}`;

test('an account may leave an optional credential out or empty', () => {
  expect(problems(account('credentials: { token: t }'))).toBe('');
  expect(problems(account('credentials: { token: t, team: "" }'))).toBe('');
});

test.each([
  ['services: { shpo: {} }', '1:13: error: No RAML file declares the service "shpo"\n  Did you mean "shop"?'],
  [
    'services: { shop: { oauth: { clientId: a, clientSecret: b } } }',
    '1:13: error: The service "shop" declares no auth.authorizationCode\n  Remove its "oauth".',
  ],
  ['services: { __proto__: {} }', '1:13: error: No RAML file declares the service "__proto__"\n  Declared are: shop.'],
  [
    'accounts: [{ id: a, service: Shop }]',
    '1:30: error: No RAML file declares the service "Shop"\n  Did you mean "shop"?',
  ],
  [account(''), '2:5: error: accounts[0] needs the credential "token"\n  token: From the settings page.'],
  [account('credentials: { token: " " }'), '4:27: error: accounts[0].credentials.token is empty'],
  [
    account('credentials: { token: t, tema: x }'),
    '4:30: error: The service "shop" has no credential "tema"\n  Did you mean "team"?',
  ],
  [account('sandbox: true\n    credentials: { token: t }'), '4:14: error: The service "shop" declares no sandboxUrl'],
])('%j does not fit the spec', (text, message) => {
  expect(problems(text)).toContain(message);
});

test('a service needs a baseUrl from the spec or the config, unless only its sandbox is used', () => {
  const services = [{ ...SHOP, baseUrl: undefined, sandboxUrl: 'https://test.shop.example' }];
  expect(problems('', { services })).toContain('error: The service "shop" has no baseUrl');
  expect(problems('services: { shop: { baseUrl: "https://shop.example" } }', { services })).toBe('');
  expect(problems(account('sandbox: true\n    credentials: { token: t }'), { services })).toBe('');
});

test('routes that need a key are warned of while there is none', () => {
  const checked = { scheme: 'checked', scopes: [] };
  const parts = {
    securitySchemes: [{ name: 'checked', key: { in: 'bearer' } }, { name: 'passed' }],
    routes: [[checked], [checked, null], [{ scheme: 'passed', scopes: [] }], []].map((securedBy) => ({
      bindings: [],
      securedBy,
    })),
  };
  expect(problems('', parts)).toContain('warning: No key is configured, so 1 route can only answer 401');
  expect(problems('keys: [{ name: a, key: b }]', parts)).toBe('');
});

test('keys that no route checks are warned of', () => {
  const parts = {
    securitySchemes: [{ name: 'unused', key: { in: 'bearer' } }, { name: 'passed' }],
    routes: [{ securedBy: [{ scheme: 'passed', scopes: [] }, null] }],
  };
  expect(problems('keys: [{ name: a, key: b }]', parts)).toContain('1:1: warning: No route checks these keys');
});

test.each([
  ['token: t', true],
  ['user: u, pin: p', true],
  ['token: t, user: ""', true],
  ['', false],
  ['user: u', false],
  ['token: t, user: u, pin: p', false],
])('of alternative credentials, { %s } is exactly one set: %s', (given, sound) => {
  const credentials = ['token', 'user', 'pin'].map((name) => ({ name, required: false }));
  const services = [{ ...SHOP, credentials, oneOf: [['token'], ['user', 'pin']] }];
  const found = problems(account(`credentials: { ${given} }`), { services });
  expect(found).toMatch(sound ? /^$/ : /needs exactly one of these: "token", or "user" with "pin"/);
});
