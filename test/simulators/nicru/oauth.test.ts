import { expect, test } from 'vitest';
import { BASIC, SIGN_IN, start, ZONE } from './client.js';

const refreshWith = ({ refresh_token }) => `grant_type=refresh_token&refresh_token=${refresh_token}`;

test('the client signs in by Basic or by form, and gets a refresh token only if it asks', async () => {
  const { first, grant, state } = await start();
  expect(first).toMatchObject({
    status: 200,
    token_type: 'example',
    expires_in: 3600,
    refresh_token: expect.any(String),
  });
  const online = await grant(
    `${SIGN_IN.replace('&offline=3600', '')}&client_id=demo-app&client_secret=demo-secret`,
    {},
  );
  expect(online).not.toHaveProperty('refresh_token');
  expect(state.tokens.issued).toEqual([first.access_token, first.refresh_token, online.access_token]);
});

test.each(
  [
    [401, 'invalid_client', SIGN_IN, {}],
    [401, 'invalid_client', SIGN_IN, { authorization: `Basic ${btoa('demo-app:wrong')}` }],
    [400, 'invalid_grant', SIGN_IN.replace('w0rd', 'word')],
    [400, 'invalid_grant', SIGN_IN.replace('123456', '654321')],
    [400, 'invalid_grant', refreshWith({ refresh_token: 'unknown' })],
    [400, 'invalid_request', SIGN_IN.replace(/scope=[^&]+/, '')],
    [400, 'invalid_request', SIGN_IN.replace(/scope=[^&]+/, 'scope=a)|(b')],
    [400, 'invalid_request', SIGN_IN, { authorization: BASIC, 'content-type': 'application/json' }],
    [400, 'unsupported_grant_type', 'grant_type=client_credentials'],
  ].map(([status, error, body, headers]) => ({ status, error, body, headers })),
)('a bad grant is $status $error (%#)', async ({ status, error, body, headers }) => {
  const { grant, state } = await start();
  expect(await grant(body, headers)).toEqual({ status, error });
  expect(state.tokens.grants).toEqual({ password: 1, refresh: 0 });
});

test.each([
  ['(GET|PUT|POST|DELETE):/dns-master/.+', 200, 200],
  ['GET:/dns-master/.+', 200, 403],
  ['GET:/dns-master/zones POST:.+/commit', 200, 200],
  ['GET:?dns-master/.+', 403, 403],
  ['GET', 403, 403],
])('the scope %s gives a read %i and a commit %i', async (scope, read, commit) => {
  const { grant, call } = await start();
  const { access_token } = await grant(SIGN_IN.replace(/scope=[^&]+/, new URLSearchParams({ scope }).toString()));
  expect((await call('GET', '/zones', undefined, access_token)).status).toBe(read);
  expect((await call('POST', `${ZONE}/commit`, undefined, access_token)).status).toBe(commit);
});

test('a token in the query works for GET only', async () => {
  const { call, first } = await start();
  const query = `?token=${first.access_token}`;
  expect((await call('GET', `/zones${query}`, undefined, null)).status).toBe(200);
  expect(await call('POST', `${ZONE}/commit${query}`, undefined, null)).toMatchObject({ status: 401, code: 4097 });
});

test('both tokens run out with the clock', async () => {
  const { call, clock, grant, first } = await start({ tokenSeconds: 60 });
  clock.now += 59_999;
  expect((await call('GET', '/zones')).texts('status')).toEqual(['success']);
  clock.now += 1;
  const expired = await call('GET', '/zones');
  expect([expired.status, expired.code, ...expired.texts('status')]).toEqual([401, 4097, 'fail']);
  clock.now += 3_540_000;
  expect((await grant(refreshWith(first))).error).toBe('invalid_grant');
});

test('a refresh token works once and ends the access token before it', async () => {
  const { call, grant, first, state } = await start();
  const answers = await Promise.all([grant(refreshWith(first)), grant(refreshWith(first))]);
  const [won, lost] = answers.sort((a, b) => a.status - b.status);
  expect(lost).toEqual({ status: 400, error: 'invalid_grant' });
  expect((await call('GET', '/zones')).code).toBe(4097);
  expect((await call('GET', '/zones', undefined, won.access_token)).status).toBe(200);
  expect(state.tokens.grants).toEqual({ password: 1, refresh: 1 });
});

test('expire leaves refresh tokens, and revoke does not', async () => {
  const { call, grant, first, state } = await start();
  state.tokens.expire();
  expect((await call('GET', '/zones')).code).toBe(4097);
  const second = await grant(refreshWith(first));
  expect(second.status).toBe(200);
  state.tokens.revoke();
  expect((await grant(refreshWith(second))).error).toBe('invalid_grant');
});
