import { expect, test } from 'vitest';
import { DOMAINS, invalid, RECORDS, start } from './client.js';

const USER_INFO = '/v5/organization/user-info';

test.each([
  ['Bearer mine', 200, { username: 'example-org', lang: 'en' }],
  ['Apikey old', 200, { username: 'example-org' }],
  ['Bearer other', 403, { code: 403, object: 'HTTPForbidden', cause: 'Forbidden' }],
  ['Apikey mine', 401, { code: 401, object: 'HTTPUnauthorized', cause: 'Unauthorized' }],
  [null, 401, { code: 401 }],
])('authorization %s is a %i', async (authorization, status, body) => {
  const { call } = await start({ token: 'mine', apiKey: 'old' });
  expect(await call('GET', USER_INFO, undefined, { authorization })).toMatchObject({ status, body });
});

test('a missing zone and a missing set are different 404s, with a charset', async () => {
  const { call } = await start();
  const headers = { 'content-type': 'application/json; charset=UTF-8' };
  for (const [path, object] of [
    ['/v5/livedns/domains/example.org/records/www/A', 'HTTPNotFound'],
    ['/v5/livedns/domains/example.org/nameservers', 'HTTPNotFound'],
    ['/v5/nothing', 'HTTPNotFound'],
    [`${RECORDS}/www/A`, 'dns-record'],
  ]) {
    const body = { code: 404, object, cause: 'Not Found' };
    expect(await call('GET', path)).toMatchObject({ status: 404, headers, body });
  }
});

test('a write needs JSON and its Content-Type', async () => {
  const { call, zone } = await start();
  for (const type of [null, 'text/plain']) {
    const answer = await call('PUT', `${RECORDS}/a/A`, { rrset_values: ['192.0.2.1'] }, { 'content-type': type });
    expect(answer).toMatchObject(invalid('Content-Type', 'header'));
  }
  expect(await call('PUT', `${RECORDS}/a/A`, '{')).toMatchObject(invalid(''));
  expect(zone.sets).toEqual([]);
});

test('undeclared input is dropped', async () => {
  const { call, zone } = await start();
  await call('PUT', `${RECORDS}/a/A?what=1`, { rrset_values: ['192.0.2.1'], ttl: 300, rrset_name: 'b' });
  expect(zone.sets).toEqual([{ name: 'a', type: 'A', ttl: 10_800, values: ['192.0.2.1'] }]);
});

test('lists are paged, capped, and linked except on the last page', async () => {
  const { call, get, state, origin } = await start({ maxPageSize: 60 });
  for (let n = 0; n < 130; n++) state.addDomain(`d${n}.example`);
  expect(await get(DOMAINS)).toHaveLength(50);
  const query = `${DOMAINS}?tld=example&per_page=500`;
  const first = await call('GET', query);
  expect(first.headers).toMatchObject({
    'total-count': '131',
    'filtered-count': '130',
    link: `<${origin}${query}&page=2>; rel="next", <${origin}${query}&page=3>; rel="last"`,
  });
  const last = await call('GET', `${query}&page=3`);
  expect(last.headers.link).toBeUndefined();
  const names = [...first.body, ...(await get(`${query}&page=2`)), ...last.body].map(({ fqdn }) => fqdn);
  expect(names).toEqual([...state.domains.keys()].slice(1).sort());
  expect(await get(`${query}&page=4`)).toEqual([]);
  expect(await call('GET', `${DOMAINS}?per_page=0`)).toMatchObject(invalid('per_page', 'querystring'));
});

test.each([
  [undefined, { 200: 1000, 429: 10 }],
  [false, { 200: 1010 }],
])('with rateLimit %s, 1,010 requests give %j', async (rateLimit, expected) => {
  const { call } = await start({ rateLimit });
  const counts = {};
  for (let round = 0; round < 101; round++) {
    const answers = await Promise.all(Array.from({ length: 10 }, () => call('GET', USER_INFO)));
    for (const { status } of answers) counts[status] = (counts[status] ?? 0) + 1;
  }
  expect(counts).toEqual(expected);
});

test('the demo data is served, with one domain expired and one IDN', async () => {
  const { get, sample } = await start({ sample: true });
  const domains = await get(DOMAINS);
  expect(domains).toHaveLength(6);
  expect(domains.filter(({ dates }) => Date.parse(dates.registry_ends_at) < Date.now())).toHaveLength(1);
  expect(domains.filter(({ dates }) => Date.parse(dates.updated_at) > Date.now())).toEqual([]);
  expect(domains.map((domain) => domain.fqdn_unicode)).toContain('café.example');
  expect(await get(`/v5/livedns/domains/${sample.zone}/records`)).toHaveLength(12);
  expect(await get(`/v5/email/forwards/${sample.domain}`)).toHaveLength(3);
});

test('seeding what the API could not reach is refused', async () => {
  const { state } = await start();
  expect(() => state.addZone('Example.org')).toThrow('lower-case punycode');
  expect(() => state.addDomain('café.example')).toThrow('lower-case punycode');
  expect(() => state.addRecordSet('example.com', { name: 'a', type: 'A', values: ['x'] })).toThrow('not a valid A');
  await expect(start({ maxPageSize: 0 })).rejects.toThrow('maxPageSize');
});
