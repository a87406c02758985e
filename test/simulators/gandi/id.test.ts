import { expect, test } from 'vitest';
import { DOMAINS, start } from './client.js';

const FORM = { 'content-type': 'application/x-www-form-urlencoded', authorization: null };

async function startId() {
  const gandi = await start();
  const { clientId: client_id, clientSecret: client_secret, callbackUrl } = gandi.oauth;
  const page = (query) => `/en/authorize?${new URLSearchParams({ client_id, redirect_uri: callbackUrl, ...query })}`;
  const decide = async (query, decision = 'allow') =>
    new URL((await gandi.call('POST', page(query), `decision=${decision}`, FORM)).headers.location);
  const token = (fields, headers) =>
    gandi.call('POST', '/token', String(new URLSearchParams({ client_id, client_secret, ...fields })), {
      ...FORM,
      ...headers,
    });
  const newGrant = async (query) => ({
    grant_type: 'authorization_code',
    code: (await decide(query)).searchParams.get('code'),
  });
  const as = ({ access_token }, path) =>
    gandi.call('GET', path, undefined, { authorization: `Bearer ${access_token}` });
  return { ...gandi, callbackUrl, page, decide, token, newGrant, as };
}

test('the bare page redirects by language, and an unknown client or callback is sent nowhere', async () => {
  const { call, page, callbackUrl } = await startId();
  expect((await call('GET', '/authorize?a=1', undefined, { 'accept-language': 'fr-CA' })).headers.location).toBe(
    '/fr/authorize?a=1',
  );
  expect((await call('GET', page())).body).toContain('value="allow"');
  for (const query of [{ client_id: 'other' }, { redirect_uri: `${callbackUrl}/more` }])
    expect((await call('GET', page(query))).status).toBe(400);
});

test("the callback keeps its own parameters but Gandi's four, and the state comes back with a refusal too", async () => {
  const { decide, callbackUrl } = await startId();
  const allowed = await decide({ redirect_uri: `${callbackUrl}?own=1&error=x&code=y#part`, state: 'a &b' });
  expect([Object.fromEntries(allowed.searchParams), allowed.hash]).toEqual([
    { own: '1', code: expect.stringMatching(/^\w{40}$/), state: 'a &b' },
    '#part',
  ]);
  for (const [query, decision, error] of [
    [{}, 'deny', 'access_denied'],
    [{ scope: 'domain:view billing' }, 'allow', 'invalid_scope'],
    [{ response_type: 'token' }, 'allow', 'unsupported_response_type'],
  ]) {
    const { searchParams } = await decide({ ...query, state: 's' }, decision);
    expect(Object.fromEntries(searchParams)).toEqual({ error, error_description: expect.any(String), state: 's' });
  }
});

test('a code and a refresh token each work once, and a revocation ends all', async () => {
  const { token, newGrant, as, grants } = await startId();
  const invalid = { status: 400, body: { error: 'invalid_grant' } };
  const grant = await newGrant({ scope: 'domain:view' });
  const { body: first } = await token(grant);
  expect(first).toEqual({ access_token: expect.any(String), refresh_token: expect.any(String), expires_in: 3600 });
  expect(await token(grant)).toMatchObject(invalid);
  expect((await as(first, '/tokeninfo')).body).toEqual({
    user_id: expect.any(String),
    expires_in: expect.any(Number),
    scope: ['domain:view'],
  });

  grants.expireAccessTokens();
  const refresh = ({ refresh_token }) => token({ grant_type: 'refresh_token', refresh_token });
  const { body: second } = await refresh(first);
  expect(await refresh(first)).toMatchObject(invalid);
  expect([(await as(first, DOMAINS)).status, (await as(second, DOMAINS)).status]).toEqual([403, 200]);
  grants.revoke();
  expect(await refresh(second)).toMatchObject(invalid);
  expect((await as(second, DOMAINS)).status).toBe(403);
});

test('the client counts only in a form body', async () => {
  const { token, newGrant, oauth } = await startId();
  const grant = await newGrant();
  const authorization = `Basic ${btoa(`${oauth.clientId}:${oauth.clientSecret}`)}`;
  for (const [fields, headers, status, error] of [
    [{ client_secret: '' }, { authorization }, 401, 'invalid_client'],
    [{}, { 'content-type': 'application/json' }, 400, 'invalid_request'],
    [{ grant_type: 'password' }, {}, 400, 'unsupported_grant_type'],
  ])
    expect(await token({ ...grant, ...fields }, headers)).toMatchObject({ status, body: { error } });
  expect((await token(grant)).status).toBe(200);
});
