import { expect, test } from 'vitest';
import { address, refused, start } from './client.js';

const pair = (key) => ({ authorization: null, 'x-auth-email': 'ops@example.com', 'x-auth-key': key });

test.each([
  [{ authorization: 'Bearer mine' }, { status: 200, success: true, errors: [], messages: [] }],
  [pair('abc1'), { status: 200 }],
  [pair('abc2'), refused(401, 10000)],
  [pair('a b'), refused(400, 6003, 6103)],
  [{ authorization: 'Bearer other' }, refused(401, 10000)],
  [{ authorization: 'mine' }, refused(400, 6003, 6111)],
  [{ authorization: null }, refused(400, 6003, 6111)],
])('credentials %j', async (headers, expected) => {
  const { call, R } = await start({ token: 'mine', globalKey: { email: 'ops@example.com', key: 'abc1' } });
  expect(await call('GET', R, undefined, headers)).toMatchObject(expected);
});

test('a wrong token on the zone list and a missing right are the same 403', async () => {
  const { call, state, R, G } = await start();
  expect(await call('GET', '/zones', undefined, { authorization: 'Bearer x' })).toMatchObject(refused(403, 9109));
  state.denied.add('dns:write').add('registrar:read');
  expect((await call('GET', R)).status).toBe(200);
  expect(await call('POST', R, address('a'))).toMatchObject(refused(403, 9109));
  expect(await call('GET', `${G}/registrations`)).toMatchObject(refused(403, 9109));
});

test('a write needs JSON and its Content-Type', async () => {
  const { call, zone, R } = await start();
  expect(await call('POST', R, address('a'), { 'content-type': 'text/plain' })).toMatchObject(refused(400, 6003));
  for (const body of ['{', '[]', 'null']) expect(await call('POST', R, body)).toMatchObject(refused(400, 9207));
  expect(zone.records).toEqual([]);
});

test('the request after the 1,200th is throttled, unless the limit is off', async () => {
  const [limited, free] = [await start(), await start({ rateLimit: false })];
  limited.state.quota.spend(1199);
  free.state.quota.spend(5000);
  const last = { status: 200, headers: { ratelimit: expect.stringMatching(/^"default";r=0;t=\d+$/) } };
  expect(await limited.call('GET', '/zones')).toMatchObject(last);
  expect(await limited.call('GET', '/zones')).toMatchObject({
    ...refused(429, 971),
    headers: { 'retry-after': '300' },
  });
  expect((await free.call('GET', '/zones')).status).toBe(200);
});

test('the 201st request of a second blocks calls for five minutes', async () => {
  const { quota } = (await start()).state;
  expect(Array.from({ length: 201 }, () => quota.admit(0).admitted).indexOf(false)).toBe(200);
  expect(quota.admit(299_000)).toMatchObject({ admitted: false, headers: { 'retry-after': '1' } });
  expect(quota.admit(300_000).admitted).toBe(true);
});

test('the sample names a zone and a domain that exist', async () => {
  const { get, sample, G } = await start({ sample: true });
  const [zone] = await get(`/zones?name=${sample.zone}`);
  expect(await get(`/zones/${zone.id}/dns_records`)).toHaveLength(13);
  expect(await get(`${G}/registrations/${sample.domain}`)).toMatchObject({ domain_name: 'cloudflare-demo.example' });
});
