import { expect, onTestFinished, test, vi } from 'vitest';
import { refused, start } from './client.js';

/** Rate windows then move only when the test says so. */
function stopClock() {
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => now.mockRestore());
  return (ms) => now.mockReturnValue(ms);
}

test('keys go in the body or in headers, and only reads take GET', async () => {
  const { post, get, send } = await start();
  expect((await post('/ping')).body).toEqual({ status: 'SUCCESS', yourIp: '127.0.0.1' });
  expect((await get('/dns/retrieve/example.com')).body.records).toEqual([]);
  expect(await get('/dns/deleteByNameType/example.com/A')).toMatchObject(refused('NOT_FOUND', 404));
  expect(await send('/ping')).toMatchObject(refused('INVALID_API_KEYS_001'));
  expect(await post('/ping', { secretapikey: 'other' })).toMatchObject(refused('INVALID_API_KEYS_002'));
  expect(await send('/ping', { method: 'POST', body: 'a=b' })).toMatchObject(refused('INVALID_REQUEST'));
});

test('a 2024 error has no code, and an error can come under HTTP 200', async () => {
  const { post } = await start({ form: 2024, errorsAs200: true });
  const { http, body } = await post('/dns/retrieve/other.com');
  expect([http, body]).toEqual([200, { status: 'ERROR', message: 'Invalid domain.' }]);
});

test('a domain must be opted in, and allowed to the key', async () => {
  const { post, state } = await start();
  state.addDomain('closed.com', { apiAccess: false });
  state.addDomain('barred.com', { keyAllowed: false });
  expect(await post('/dns/retrieve/closed.com')).toMatchObject(refused('API_ACCESS_DISABLED'));
  expect(await post('/domain/getNs/barred.com')).toMatchObject(refused('DOMAIN_NOT_ALLOWED', 403));
  expect((await post('/domain/listAll')).body.count).toBe(3);
  state.ipAllowed = false;
  expect(await post('/ping')).toMatchObject(refused('IP_NOT_ALLOWED', 403));
});

test.each([
  [{ form: 2024 }, 2, { http: 503, body: expect.stringContaining('<html>') }],
  [{}, 20, { http: 429, body: { code: 'RATE_LIMIT_EXCEEDED', ttlRemaining: 2 } }],
  [{ retryAfterHeader: true }, 20, { http: 429, headers: { 'retry-after': '2' } }],
])('with %j, %i requests pass and the next must wait', async (options, allowed, expected) => {
  const setClock = stopClock();
  const { post } = await start({ rateLimit: true, ...options });
  for (let n = 0; n < allowed; n++) expect((await post('/ping')).http).toBe(200);
  expect(await post('/ping')).toMatchObject(expected);
  setClock(2000);
  expect((await post('/ping')).http).toBe(200);
});

test('2024 allows a check every ten seconds and 50 registrations a day', async () => {
  const setClock = stopClock();
  const { post, state } = await start({ rateLimit: true, form: 2024 });
  await post('/domain/checkDomain/a.com');
  setClock(3000);
  expect(await post('/domain/checkDomain/b.com')).toMatchObject({ http: 429, body: { ttlRemaining: 7 } });
  for (let n = 1; n <= 51; n++) {
    setClock(n * 10_000);
    expect((await post(`/domain/create/d${n}.com`, { cost: 1020, agreeToTerms: 'yes' })).http).toBe(n > 50 ? 429 : 200);
  }
  expect(state.purchases).toHaveLength(50);
});

test('an unknown form is refused at the start', async () => {
  await expect(start({ form: 2025 })).rejects.toThrow('at form');
});
