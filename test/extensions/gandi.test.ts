import { expect, onTestFinished, test } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';
import { accountAt, OWNER, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('gandi', () => startGandi({ rateLimit: false, maxPageSize: 3 }));
const FRESH = { 'cache-control': 'no-cache' };
const order = (name, more) => api('POST', '/domains', { name, years: 1, owner: OWNER, ...more });
const bought = (name) => simulator.state.purchases.filter((purchase) => JSON.stringify(purchase).includes(`"${name}"`));

test("a domain's details have the shared shape, and never its transfer secret", async () => {
  const stored = simulator.state.addDomain('details.example');
  const { body, text } = await api('GET', '/domains/Details.EXAMPLE.');
  expect(body).toEqual({
    id: 'main:details.example',
    name: 'details.example',
    name_unicode: 'details.example',
    account: 'main',
    vendor: 'gandi',
    status: 'active',
    expires_at: expect.stringMatching(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/),
    auto_renew: false,
    nameservers: stored.nameservers,
    href: `${bridge.url}/v1/domains/details.example`,
  });
  expect(stored.authinfo).toMatch(/\w/);
  expect(text).not.toContain(stored.authinfo);
});

test('the list follows every page, and reads flags and expiry as a status', async () => {
  const { state } = simulator;
  state.addDomain('s-held.example', { status: ['clientHold'] });
  state.addDomain('s-locked.example', { status: ['clientTransferProhibited'] });
  state.addDomain('s-moving.example', { status: ['pendingTransfer'] });
  state.addDomain('s-old.example', { endsAt: new Date('2020-01-02T03:04:05Z') });
  const { items } = (await api('GET', '/domains?q=s-', undefined, FRESH)).body;
  expect(items.map(({ status }) => status)).toEqual(['suspended', 'active', 'transferring', 'expired']);
  expect(items[3].expires_at).toBe('2020-01-02T03:04:05Z');
});

test('a read sent back with auto_renew changed turns it on, and the next read shows it', async () => {
  simulator.state.addDomain('renew-me.example');
  const { body } = await api('GET', '/domains/renew-me.example');
  const changed = await api('PATCH', '/domains/renew-me.example', { ...body, auto_renew: true });
  expect(changed.body).toEqual({ ...body, auto_renew: true });
  expect((await api('GET', '/domains/renew-me.example')).body.auto_renew).toBe(true);
});

test('name servers are replaced, as a 202', async () => {
  simulator.state.addDomain('moved.example');
  const nameservers = ['ns1.example.net', 'ns2.example.net'];
  const put = await api('PUT', '/domains/moved.example/nameservers', {
    nameservers: ['NS1.example.net.', 'ns2.example.net'],
  });
  expect([put.status, put.body]).toEqual([202, { nameservers }]);
  expect(simulator.state.domain('moved.example').nameservers).toEqual(nameservers);
  expect((await api('GET', '/domains/moved.example/nameservers')).body).toEqual({ nameservers });
});

test.each([
  ['available', true],
  ['unavailable', false],
  ['pending', null],
  ['error_timeout', null],
])('a check that says %s is available: %s', async (status, available) => {
  simulator.state.availability.set('maybe.com', status);
  expect((await api('GET', '/availability/maybe.com')).body.items).toMatchObject([
    { account: 'main', name: 'maybe.com', available },
  ]);
});

test('a registration costs each year at the price of its term, taxes included, and gives Gandi the owner', async () => {
  const [{ price }] = (await api('GET', '/availability/bought.com')).body.items;
  expect(price).toEqual({ amount: '15.00', currency: 'EUR' });
  const total = { amount: '38.40', currency: 'EUR' };
  const { status, body } = await order('Bought.com', { years: 2, max_price: total });
  expect([status, body]).toMatchObject([202, { name: 'bought.com', status: 'pending', price: total }]);
  expect(bought('bought.com')).toHaveLength(1);
  const sent = JSON.parse(simulator.requests.findLast(({ method }) => method === 'POST').body);
  expect(sent).toMatchObject({
    duration: 2,
    owner: { given: OWNER.given_name, zip: OWNER.postal_code, type: 'individual' },
  });
  expect((await api('GET', '/domains/bought.com')).body.status).toBe('active');
});

test.each([
  ['a price over max_price', 'dear.com', { max_price: { amount: '0.99', currency: 'EUR' } }, 422, 'price-exceeded'],
  [
    'a max_price in another currency',
    'dollar.com',
    { max_price: { amount: '999', currency: 'USD' } },
    422,
    'price-unknown',
  ],
  ['a term that is not sold', 'short.ai', {}, 422, 'invalid-value'],
  ['a handle', 'handle.com', { owner: { handle: 'X1' } }, 422, 'invalid-value'],
  ['a misspelt field', 'typo.com', { maxprice: { amount: '1', currency: 'EUR' } }, 400, 'undocumented-input'],
])('%s buys nothing', async (_, name, more, status, code) => {
  expectProblem(await order(name, more), status, code);
  expect(bought(name)).toEqual([]);
});

test('a name that is taken is a 409', async () => {
  simulator.state.availability.set('taken.com', 'unavailable');
  expectProblem(await order('taken.com'), 409, 'conflict');
});

test.each([
  ['lost.com', { reset: 'after' }, 1],
  ['proxy.com', { respond: { status: 502, body: '<html>Bad gateway</html>' } }, 0],
])('the unknown outcome of ordering %s is never sent again', async (name, fault, purchases) => {
  simulator.faults.inject({ method: 'POST', ...fault });
  simulator.requests.length = 0;
  const send = () => api('POST', '/domains', { name, years: 1, owner: OWNER }, { 'idempotency-key': name });
  expectProblem(await send(), 504, 'outcome-unknown');
  expectProblem(await send(), 504, 'outcome-unknown');
  expect(simulator.requests.filter(({ method }) => method === 'POST')).toHaveLength(1);
  expect(bought(name)).toHaveLength(purchases);
});

test('a renewal that is repeated under its key is bought once, and a term too long not at all', async () => {
  simulator.state.addDomain('again.com');
  const renew = (years, key) => api('POST', '/domains/again.com/renewals', { years }, { 'idempotency-key': key });
  expectProblem(await renew(10, 'too long'), 422, 'invalid-value');
  const [first, second] = [await renew(2, 'once'), await renew(2, 'once')];
  expect([first.status, first.body]).toMatchObject([
    202,
    { name: 'again.com', years: 2, status: 'pending', price: { currency: 'EUR' } },
  ]);
  expect([second.status, second.body]).toEqual([202, first.body]);
  expect(bought('again.com')).toHaveLength(1);
});

test('forwards are added, listed over pages, replaced and deleted', async () => {
  const { state } = simulator;
  state.addDomain('mail.example');
  for (const source of ['a', 'b', 'c', 'd']) state.addForward('mail.example', source, ['x@example.net']);
  const path = '/domains/mail.example/forwards';
  const sales = { source: 'sales', destinations: ['team@example.net'], href: `${bridge.url}/v1${path}/sales` };

  const added = await api('POST', path, { source: 'Sales', destinations: ['team@example.net'] });
  expect([added.status, added.body]).toEqual([201, sales]);
  expect((await api('GET', `${path}?page=3&per_page=2`)).body).toEqual({ items: [sales], total: 5 });
  expectProblem(await api('POST', path, sales), 409, 'conflict');

  const moved = { ...sales, destinations: ['other@example.net'] };
  expect((await api('PUT', `${path}/sales`, moved)).body).toEqual(moved);
  expect((await api('GET', `${path}/SALES`)).body).toEqual(moved);
  expectProblem(await api('PUT', `${path}/sales`, { destinations: ['nobody'] }), 422, 'invalid-value');

  for (const _ of ['present', 'absent']) expect((await api('DELETE', `${path}/sales`)).status).toBe(204);
  expect((await api('GET', path)).body.items.map(({ source }) => source)).toEqual(['a', 'b', 'c', 'd']);
});

test('a zone is created for a registered domain, and cannot be deleted', async () => {
  simulator.state.addDomain('hosted.example');
  const created = await api('POST', '/zones', { name: 'Hosted.example' });
  expect([created.status, created.body.href]).toEqual([201, `${bridge.url}/v1/zones/hosted.example`]);
  expect((await api('GET', '/zones/hosted.example')).body).toMatchObject({ name: 'hosted.example', vendor: 'gandi' });
  const refused = await api('DELETE', '/zones/hosted.example');
  expectProblem(refused, 501, 'not-supported');
  expect(refused.body.detail).toContain('gandi');
});

test('a target without its final dot is relative to the zone, and is left as stored', async () => {
  simulator.state.addZone('relative.example', [
    { name: '@', type: 'MX', values: ['10 mail', '20 mx.example.net'] },
    { name: 'www', type: 'CNAME', values: ['web'] },
  ]);
  const { items } = (await api('GET', '/zones/relative.example/records')).body;
  expect(items.map(({ values }) => values)).toEqual([
    ['10 mail.relative.example.', '20 mx.example.net.relative.example.'],
    ['web.relative.example.'],
  ]);
  await api('PATCH', '/zones/relative.example/records/@/MX', { remove: ['20 mx.example.net.relative.example.'] });
  expect(simulator.state.zone('relative.example').find('@', 'MX').values).toEqual(['10 mail']);
});

test('a long TXT that Gandi split at its own boundary is one value, and can be removed', async () => {
  const long = `v=DKIM1; p=${'A'.repeat(400)}`;
  simulator.state.addZone('split.example', [{ name: 'key', type: 'TXT', values: [long, 'other'] }]);
  const stored = () => simulator.state.zone('split.example').find('key', 'TXT').values;
  expect(stored()[0].indexOf('" "')).toBe(251);
  expect((await api('GET', '/zones/split.example/records/key/TXT')).body.values).toEqual([long, 'other']);
  await api('PATCH', '/zones/split.example/records/key/TXT', { remove: [long] });
  expect(stored()).toEqual(['"other"']);
});

test("a value that Gandi refuses is a 422 with Gandi's code and words", async () => {
  simulator.state.addZone('alias.example');
  const refused = await api('PUT', '/zones/alias.example/records/www/WKS', { values: ['no-address tcp'] });
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body).toMatchObject({ vendor: 'gandi', vendor_code: '400', detail: expect.stringMatching(/WKS/) });
  expectProblem(
    await api('PUT', '/zones/alias.example/records/@/NS', { values: ['ns.example.net'] }),
    422,
    'invalid-value',
  );
});

test("an organization's zones are listed with its sharing_id", async () => {
  const shared = await startGandi({ sharingId: 'org-1234' });
  shared.state.addZone('org.example');
  const own = await startApi([
    accountAt('gandi', shared, { credentials: { ...shared.credentials, sharing_id: 'org-1234' } }),
  ]);
  try {
    expect((await own.api('GET', '/zones')).body.items).toMatchObject([{ name: 'org.example' }]);
  } finally {
    await Promise.all([own.close(), shared.close()]);
  }
});

const band = (price) => ({ duration_unit: 'y', min_duration: 1, max_duration: 10, price_after_taxes: price });
test.each([
  ['null', [band(null)], 'price-unknown'],
  ['empty', [band('')], 'price-unknown'],
  ['the dearer of two', [band(5), band(500)], 'price-exceeded'],
])('a quoted price that is %s does not pass max_price', async (_, prices, code) => {
  const body = { currency: 'EUR', products: [{ process: 'create', status: 'available', prices }] };
  simulator.faults.inject({ path: /check$/, respond: { status: 200, body } });
  expectProblem(await order('unpriced.com', { max_price: { amount: '20', currency: 'EUR' } }), 422, code);
  expect(bought('unpriced.com')).toEqual([]);
});

const listed = (name, type, value) => ({
  ...{ rrset_name: name, rrset_type: type, rrset_ttl: 300, rrset_values: [value] },
  rrset_href: `https://gandi.example/${name}/${type}`,
});
function answerPages(pages, total) {
  for (const body of pages) {
    simulator.faults.inject({ path: /records$/, respond: { status: 200, headers: { 'total-count': total }, body } });
  }
}

test('a set is created where Total-Count ignores the filter, and there is no Filtered-Count', async () => {
  const zone = simulator.state.addZone('counted.example');
  answerPages([[listed('other', 'A', '192.0.2.9')], []], '9');
  expect((await api('PUT', '/zones/counted.example/records/www/A', { values: ['192.0.2.1'] })).status).toBe(200);
  expect(zone.find('www', 'A').values).toEqual(['192.0.2.1']);
});

test('sets of one name that change places between pages are all listed', async () => {
  simulator.state.addZone('swapped.example');
  const [first, a, txt] = [listed('@', 'A', '192.0.2.1'), listed('www', 'A', '192.0.2.2'), listed('www', 'TXT', '"x"')];
  answerPages([[first, a], [a], [first, a], [txt]], '3');
  expect((await api('GET', '/zones/swapped.example/records')).body.items.map(({ type }) => type)).toEqual([
    'A',
    'A',
    'TXT',
  ]);
});

test('a PATCH sends no empty list', async () => {
  simulator.state.addZone('patched.example', [{ name: 'www', type: 'A', ttl: 300, values: ['192.0.2.1'] }]);
  await api('PATCH', '/zones/patched.example/records/www/A', { add: ['192.0.2.2'] });
  expect(JSON.parse(simulator.requests.at(-1).body)).toEqual({ add_rrset_values: ['192.0.2.2'], rrset_ttl: 300 });
});

test('forwards are not cached, since Gandi may make a change some time after its 202', async () => {
  // Earlier orders have turned the shared gateway's cache off.
  const { api, close } = await startApi([accountAt('gandi', simulator)]);
  onTestFinished(close);
  simulator.state.addDomain('later.example');
  simulator.state.addForward('later.example', 'sales', ['x@example.net']);
  const late = [{ source: 'old', destinations: ['x@example.net'] }];
  simulator.faults.inject({ respond: { status: 200, headers: { 'total-count': '1' }, body: late } });
  const sources = async () =>
    (await api('GET', '/domains/later.example/forwards')).body.items.map(({ source }) => source);
  expect([await sources(), await sources()]).toEqual([['old'], ['sales']]);
});
