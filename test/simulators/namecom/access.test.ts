import { expect, onTestFinished, test, vi } from 'vitest';
import { DOMAIN, start } from './client.js';

test.each([
  ['u:t', false, 200, undefined],
  ['u:other', false, 401, 'Unauthorized'],
  ['u:t', true, 403, 'Permission denied'],
])('%s with twoStep %s is a %i', async (pair, twoStep, status, message) => {
  const { call } = await start({ username: 'u', token: 't', twoStep });
  const answer = await call('GET', DOMAIN, undefined, { authorization: `Basic ${btoa(pair)}` });
  expect([answer.status, answer.body.message]).toEqual([status, message]);
});

test('a POST needs the JSON content type even without a body, and a literal colon', async () => {
  const { call, domain } = await start();
  expect((await call('POST', `${DOMAIN}:disableAutorenew`, undefined, { 'content-type': null })).status).toBe(415);
  expect((await call('POST', `${DOMAIN}%3AdisableAutorenew`)).status).toBe(404);
  expect(domain.autorenewEnabled).toBe(true);
  expect((await call('POST', `${DOMAIN}:disableAutorenew`)).body.autorenewEnabled).toBe(false);
});

test('request 21 in a second is a 429 that gives a Unix time, unless the limit is off', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  onTestFinished(() => clock.mockRestore());
  const [limited, free] = [await start({ rateLimit: true }), await start()];
  const began = Date.now() / 1000;
  for (let n = 0; n < 20; n++) {
    for (const { call } of [limited, free]) expect((await call('GET', DOMAIN)).status).toBe(200);
  }
  const { status, headers, body } = await limited.call('GET', DOMAIN);
  expect([status, body]).toEqual([429, { message: 'Rate Limit Exceeded' }]);
  expect(Number(headers['x-ratelimit-reset'])).toBeGreaterThanOrEqual(began + 1);
  expect((await free.call('GET', DOMAIN)).status).toBe(200);
  clock.mockReturnValue(1000);
  expect((await limited.call('GET', DOMAIN)).status).toBe(200);
});

test('the sample names a zone that has records', async () => {
  const { get, sample } = await start({ sample: true });
  expect(sample).toEqual({ zone: 'namecom-demo.example', domain: 'namecom-demo.example' });
  expect((await get(`/core/v1/domains/${sample.zone}/records`)).totalCount).toBe(11);
});
