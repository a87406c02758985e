import { expect, test } from 'vitest';
import { DOMAIN, RECORDS, refused, start } from './client.js';

test.each([
  ['Bearer t', {}, 200],
  ['sso-key k:s', {}, 200],
  ['sso-key k:s', { ssoKey: false }, 401],
  ['sso-key k:t', {}, 401],
  ['Bearer k:s', {}, 401],
])('%s with %j is a %i, and a 401 has no body', async (authorization, options, status) => {
  const { call } = await start({ token: 't', key: 'k', secret: 's', ...options });
  const answer = await call('GET', DOMAIN, undefined, { authorization });
  expect([answer.status, answer.body === '']).toEqual([status, status === 401]);
});

test('a missing scope looks like a bad token', async () => {
  const { call, data } = await start({ scopes: ['domains.domain:read', 'domains.nameserver:update'] });
  expect((await call('GET', RECORDS)).status).toBe(200);
  expect((await call('PATCH', DOMAIN, { nameServers: ['a.example', 'b.example'] })).status).toBe(204);
  expect((await call('PATCH', DOMAIN, { locked: false })).status).toBe(401);
  expect(await call('PUT', `${RECORDS}/TXT/a`, [{ data: 'x' }])).toMatchObject({ status: 401, body: '' });
  expect(data('TXT')).toEqual([]);
});

test('small accounts and resellers without their header are denied', async () => {
  const { call, state } = await start({ smallAccountRules: true, shopperId: '7' });
  const status = async (path) => (await call('GET', path, undefined, { 'x-shopper-id': '7' })).status;
  expect(await call('GET', DOMAIN)).toMatchObject(refused(403, 'ACCESS_DENIED'));
  expect([await status(DOMAIN), await status(RECORDS)]).toEqual([200, 403]);
  for (let n = 0; n < 9; n++) state.addDomain(`d${n}.example`);
  expect([await status(RECORDS), await status('/v1/domains/available?domain=a.com')]).toEqual([200, 403]);
});

test.each([
  [true, 429],
  [false, 200],
])('with rateLimit %s, request 61 is a %i', async (rateLimit, status) => {
  const { call } = await start({ rateLimit });
  for (let n = 0; n < 60; n++) expect((await call('GET', DOMAIN)).status).toBe(200);
  const answer = await call('GET', DOMAIN);
  expect([answer.status, answer.body.retryAfterSec > 0, answer.headers['retry-after']]).toEqual([
    status,
    rateLimit,
    undefined,
  ]);
});

test('a spent quota has its own code', async () => {
  const { call, state } = await start({ retryAfterHeader: true });
  state.quota = 1;
  expect((await call('GET', DOMAIN)).status).toBe(200);
  expect(await call('GET', DOMAIN)).toMatchObject({
    ...refused(429, 'QUOTA_EXCEEDED'),
    headers: { 'retry-after': '86400' },
  });
});

test("a domain not held, a zone hosted elsewhere and another account's domain are told apart", async () => {
  const { call, state } = await start();
  state.addDomain('away.example', { nameServers: ['a.example', 'b.example'] });
  state.foreign.add('theirs.example');
  expect(await call('GET', '/v1/domains/none.example')).toMatchObject(refused(404, 'NOT_FOUND'));
  expect(await call('GET', '/v1/domains/away.example/records')).toMatchObject(refused(404, 'UNKNOWN_DOMAIN'));
  expect(await call('GET', '/v1/domains/theirs.example/records')).toMatchObject(refused(403, 'ACCESS_DENIED'));
});

test('the sample zone is one that the API accepts', async () => {
  const { call, get, sample } = await start({ sample: true });
  const path = `/v1/domains/${sample.zone}/records`;
  expect(sample).toEqual({ zone: 'godaddy-demo.example', domain: 'godaddy-demo.example' });
  expect((await call('PUT', path, await get(path))).status).toBe(200);
});
