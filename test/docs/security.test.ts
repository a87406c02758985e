import { expect, test } from 'vitest';
import { planBuilder } from './plan-builder.ts';

/** Publishes one route that has the schemes, and documents their variables as the compiler does. */
async function publishSecured(schemes, { open = false, headers = [] } = {}) {
  const { plan, object, string, route, publish } = planBuilder();
  plan.securitySchemes = schemes.map((scheme) => ({ type: 'Pass Through', headers: [], query: [], ...scheme }));
  const variables = (place) => plan.securitySchemes.flatMap((scheme) => scheme[place]);
  const strings = (names) => object(Object.fromEntries(names.map((name) => [name, string])));
  route('GET /things', {
    securedBy: [...schemes.map(({ name, scopes = [] }) => ({ scheme: name, scopes })), ...(open ? [null] : [])],
    headers: strings([...variables('headers'), ...headers]),
    query: strings(variables('query')),
  });
  const document = await publish();
  return { ...document.paths['/things'].get, schemes: document.components.securitySchemes };
}

test.each([
  [{ headers: ['Authorization'] }, { type: 'apiKey', in: 'header', name: 'Authorization' }],
  [{ query: ['key'] }, { type: 'apiKey', in: 'query', name: 'key' }],
  [
    { type: 'Basic Authentication', headers: ['Authorization'] },
    { type: 'http', scheme: 'basic' },
  ],
  [
    { type: 'Digest Authentication', headers: ['Authorization'] },
    { type: 'apiKey', name: 'Authorization' },
  ],
  [
    { key: { in: 'bearer' }, headers: ['Authorization'] },
    { type: 'http', scheme: 'bearer' },
  ],
  [{ key: { in: 'basic' } }, { type: 'http', scheme: 'basic' }],
  [
    { key: { in: 'header', name: 'X-Key' }, headers: ['x-key'] },
    { type: 'apiKey', in: 'header', name: 'X-Key' },
  ],
])('the scheme %j is published once, and not again as a parameter', async (scheme, expected) => {
  const { schemes, security, parameters } = await publishSecured([{ name: 'my key', ...scheme }]);
  expect(schemes).toEqual({ my_key: expect.objectContaining(expected) });
  expect(security).toEqual([{ my_key: [] }]);
  expect(parameters).toBeUndefined();
});

test('a scheme of several variables needs them together', async () => {
  const { security } = await publishSecured([{ name: 'pair', headers: ['X-User'], query: ['sig'] }]);
  expect(security).toEqual([{ 'pair-X-User': [], 'pair-sig': [] }]);
});

const oauth = (host) => ({
  name: 'oauth',
  type: 'OAuth 2.0',
  scopes: ['read'],
  headers: ['Authorization'],
  oauth: {
    authorizationUri: `https://${host}/authorize`,
    accessTokenUri: `https://${host}/token`,
    grants: ['authorization_code', 'client_credentials', 'urn:custom'],
    scopes: ['read'],
  },
});

test('OAuth 2.0 has its flows, and a bearer twin for a token at hand', async () => {
  const { schemes, security } = await publishSecured([oauth('login.example')]);
  const shared = { tokenUrl: 'https://login.example/token', scopes: { read: '' } };
  expect(schemes.oauth.flows).toEqual({
    authorizationCode: { authorizationUrl: 'https://login.example/authorize', ...shared },
    clientCredentials: shared,
  });
  expect(schemes['oauth-token']).toEqual({ type: 'http', scheme: 'bearer' });
  expect(security).toEqual([{ oauth: ['read'] }, { 'oauth-token': ['read'] }]);
});

test("an OAuth endpoint on a service's host is not published", async () => {
  const { schemes } = await publishSecured([oauth('stockroom.internal:8443')]);
  expect(schemes).toEqual({ oauth: { type: 'http', scheme: 'bearer' } });
});

test("another scheme does not stand in for the gateway's key, unless the route is open", async () => {
  const schemes = [
    { name: 'gate', key: { in: 'bearer' } },
    { name: 'team', headers: ['X-Team'] },
  ];
  expect((await publishSecured(schemes)).security).toEqual([{ gate: [] }, { gate: [], team: [] }]);
  expect((await publishSecured(schemes, { open: true })).security).toEqual([{ gate: [] }, { team: [] }, {}]);
});

test('Authorization documented as a plain header becomes a scheme, as OpenAPI would ignore the parameter', async () => {
  const required = await publishSecured([], { headers: ['authorization'] });
  expect(required.schemes.Authorization).toMatchObject({ type: 'apiKey', in: 'header', name: 'Authorization' });
  expect(required.security).toEqual([{ Authorization: [] }]);
  const optional = await publishSecured([], { headers: ['Authorization?'] });
  expect(optional.security).toEqual([{ Authorization: [] }, {}]);
});
