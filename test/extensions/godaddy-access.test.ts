import { expect, onTestFinished, test } from 'vitest';
import { startGoDaddy } from '#simulators/godaddy/index.js';
import { load } from '../config/load.ts';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const RECORDS = '/zones/godaddy-demo.example/records';

async function start(options, credentialsOf = ({ credentials }) => credentials) {
  const simulator = await startGoDaddy({ sample: true, ...options });
  onTestFinished(simulator.close);
  const { api, plan, close } = await startApi([
    accountAt('godaddy', simulator, { credentials: credentialsOf(simulator) }),
  ]);
  onTestFinished(close);
  return { simulator, api, plan };
}

test.each([
  ['credentials', 'Bearer the-token'],
  ['keyCredentials', 'sso-key the-key:the-secret'],
])('the %s are sent as %s', async (which, authorization) => {
  const { simulator, api } = await start(
    { token: 'the-token', key: 'the-key', secret: 'the-secret' },
    (each) => each[which],
  );
  expect((await api('GET', RECORDS)).status).toBe(200);
  expect(simulator.requests[0].headers.authorization).toBe(authorization);
  expect(simulator.requests[0].headers).not.toHaveProperty('x-shopper-id');
});

test('an account has a token, or a key with its secret, and not both', async () => {
  const { plan } = await start();
  const problems = (credentials) =>
    load(JSON.stringify({ accounts: [{ id: 'a', service: 'godaddy', credentials }] }))
      .checkAgainst(plan)
      .filter(({ message }) => message.includes('exactly one of these: "token", or "key" with "secret"')).length;
  const [token, key, secret] = ['the-token', 'the-key', 'the-secret'];
  expect([{ token }, { key, secret }, {}, { key }, { token, key, secret }].map(problems)).toEqual([0, 0, 1, 1, 1]);
});

test('a reseller names its customer', async () => {
  const { api } = await start({ shopperId: '700800900' }, ({ credentials }) => ({
    ...credentials,
    shopper_id: '700800900',
  }));
  expect((await api('GET', RECORDS)).status).toBe(200);
});

test("a missing scope is a 502, and an account that is too small gets GoDaddy's refusal", async () => {
  const reader = await start({ scopes: ['domains.domain:read'] });
  expectProblem(await reader.api('DELETE', `${RECORDS}/shop/A`), 502, 'vendor-auth');
  const refused = await (await start({ smallAccountRules: true })).api('GET', RECORDS);
  expectProblem(refused, 403, 'service-refused');
  expect(refused.body.vendor_code).toBe('ACCESS_DENIED');
});

test('retryAfterSec becomes a pause and a Retry-After', async () => {
  const { simulator, api } = await start();
  simulator.faults.inject({ respond: { status: 429, body: { code: 'TOO_MANY_REQUESTS', retryAfterSec: 900 } } });
  const [first, second] = [await api('GET', RECORDS), await api('GET', RECORDS)];
  expect([first.status, first.headers['retry-after'], second.status]).toEqual([429, '900', 429]);
  expect(simulator.requests).toHaveLength(1);
});
