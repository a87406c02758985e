import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { caller, callsSpec, KEY, stopClock } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';

const ids = Array.from({ length: 12 }, (_, index) => `a${index}`);
const { bridge, service } = useBridge((origin) => ({
  files: {
    'api.raml': callsSpec({
      shop: {
        // Nothing listens at these: only the account's `origin` leads to the service.
        baseUrl: 'http://127.0.0.1:1/api',
        credentials: ['id', 'secret', 'password'],
        auth: {
          oauth2: {
            grant: 'password',
            tokenUrl: 'http://127.0.0.1:2/token',
            clientId: '{id}',
            clientSecret: '{secret}',
            fields: { password: '{password}', scope: '.+:/dns/.+' },
          },
        },
        envelope: "if ($.body?.failed) $.fail(422, 'invalid-value', $.body.failed);",
        rateLimit: { limit: 1, per: '1h', calls: ['rare'] },
        calls: { read: { path: '/r', safe: true }, buy: { method: 'POST', path: '/b' }, rare: { path: '/r' } },
      },
    }),
  },
  config: {
    keys: [{ name: 'all', key: KEY }],
    limits: { scriptTime: '5s' },
    accounts: ids.map((id) => ({
      id,
      service: 'shop',
      origin,
      credentials: { id: 'app', secret: 's3cret', password: 'p&w=1' },
    })),
  },
}));

// Each test has an account of its own, and a service whose refresh tokens work once.
let call = null;
let state = null;
beforeEach(() => {
  const id = ids.pop();
  call = (name) => caller(bridge)(`shop?account=${id}`, name);
  state = { grants: [], served: 0 };
  service.handle(({ url, headers, text }, response) => {
    if (url !== '/token') {
      if (headers.authorization !== `Bearer ${state.access}` || state.shut) return reply(response, 401, {});
      state.served++;
      return reply(response, 200, state.quote ? { failed: `No: ${headers.authorization}` } : {});
    }
    const form = Object.fromEntries(new URLSearchParams(text));
    const count = state.grants.push(form.grant_type);
    if (state.onGrant) return state.onGrant(response);
    const valid = form.refresh_token ? form.refresh_token === state.refresh : form.password === 'p&w=1';
    if (!valid) return reply(response, 400, { error: 'invalid_grant' });
    Object.assign(state, { access: `access-${count}`, refresh: `refresh-${count}` });
    reply(response, 200, { access_token: state.access, refresh_token: state.refresh, expires_in: 3600 });
  });
});
const several = async () => (await Promise.all([1, 2, 3, 4, 5, 6].map(() => call('buy')))).map(({ status }) => status);

test("calls that start together share one grant, asked for at the account's origin", async () => {
  expect(await several()).toEqual(Array(6).fill(200));
  expect(state.grants).toEqual(['password']);
  expect(service.requests[0]).toMatchObject({
    method: 'POST',
    text: 'password=p%26w%3D1&scope=.%2B%3A%2Fdns%2F.%2B&grant_type=password',
    headers: { authorization: `Basic ${btoa('app:s3cret')}`, 'content-type': 'application/x-www-form-urlencoded' },
  });
});

test('a token is renewed shortly before it expires, and no refresh token is used twice', async () => {
  const advance = stopClock();
  await call('read');
  advance(3_500_000);
  await call('read');
  expect(state.grants).toEqual(['password']);
  for (const ms of [90_000, 3_590_000]) {
    advance(ms);
    expect(await several()).toEqual(Array(6).fill(200));
  }
  expect(state.grants).toEqual(['password', 'refresh_token', 'refresh_token']);
});

test('when a token is revoked, one refresh serves all, and each unsafe call takes effect once', async () => {
  await call('read');
  state.access = 'revoked';
  expect(await several()).toEqual(Array(6).fill(200));
  expect(state).toMatchObject({ grants: ['password', 'refresh_token'], served: 7 });
});

test('a refused refresh token falls back to the first grant', async () => {
  await call('read');
  Object.assign(state, { access: 'revoked', refresh: 'revoked' });
  expect((await call('read')).status).toBe(200);
  expect(state.grants).toEqual(['password', 'refresh_token', 'password']);
});

test('a call is sent again only once', async () => {
  state.shut = true;
  expectProblem(await call('read'), 502, 'vendor-auth');
  expect(service.requests.map(({ url }) => url)).toEqual(['/token', '/api/r', '/token', '/api/r']);
});

test('the second sending needs a place in the rate limit too', async () => {
  state.shut = true;
  expectProblem(await call('rare'), 429, 'rate-limited');
  expect(service.requests.filter(({ url }) => url === '/api/r')).toHaveLength(1);
});

test.each([400, 401, 403])('a grant refused with %i is vendor-auth, and is not tried again at once', async (status) => {
  const advance = stopClock();
  state.onGrant = (response) => reply(response, status, { error: 'invalid_client' });
  for (const answer of [await call('read'), await call('buy')]) {
    expectProblem(answer, 502, 'vendor-auth');
    expect(answer.body.vendor_code).toBe('invalid_client');
  }
  expect(service.requests).toHaveLength(1);
  state.onGrant = undefined;
  advance(10_000);
  expect((await call('read')).status).toBe(200);
});

test('a token request that fails leaves no doubt about the call, which was never sent', async () => {
  state.onGrant = (response) => response.destroy();
  expectProblem(await call('buy'), 502, 'service-unreachable');
  state.onGrant = (response) => reply(response, 200, '<html>Maintenance', { 'content-type': 'text/html' });
  expectProblem(await call('buy'), 502, 'service-unreadable');
  expect(service.requests.map(({ url }) => url)).toEqual(['/token', '/token']);
});

test('a token that the service quotes is redacted', async () => {
  state.quote = true;
  expect((await call('read')).body.detail).toBe('No: Bearer [redacted]');
});

test("a client_credentials grant is asked for at the sandbox, when the token URL is on the service's host", async () => {
  const oauth2 = {
    grant: 'client_credentials',
    tokenUrl: 'http://127.0.0.1:1/token',
    clientId: '{id}',
    clientSecret: '{id}',
  };
  const shop = {
    baseUrl: 'http://127.0.0.1:1',
    sandboxUrl: service.url,
    credentials: ['id'],
    auth: { oauth2 },
    calls: { read: { path: '/r' } },
  };
  const accounts = [{ id: 'test', service: 'shop', sandbox: true, credentials: { id: 'app' } }];
  const own = await startBridge({
    files: { 'api.raml': callsSpec({ shop }) },
    config: { accounts, keys: [{ name: 'all', key: KEY }] },
  });
  onTestFinished(own.close);
  state.access = 'granted';
  state.onGrant = (response) => reply(response, 200, { access_token: 'granted' });
  expect((await caller(own)('shop', 'read')).status).toBe(200);
  expect(state.grants).toEqual(['client_credentials']);
});
