import { expect, test } from 'vitest';
import { useVendor } from '../conformance/vendor-bridge.js';
import { wedos } from '../conformance/vendors/wedos.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('wedos', wedos.start);
const SECRET = 'transfer-secret-1';
const SERVERS = [{ name: 'ns1.example.cz', ipv4: '192.0.2.53', ipv6: '2001:db8::53' }, { name: 'ns2.example.net' }];
const ADDRESS = {
  organization: 'Firma & spol.',
  email: 'a+b@example.com',
  phone: '+420.123456789',
  street: 'Ulice 1',
  city: 'Plzeň',
  postal_code: '30100',
  region: 'Plzeňský kraj',
  country: 'CZ',
};
const PERSON = { given_name: 'Given', family_name: 'Family', ...ADDRESS };
/** Answers the next write. The audit log's read comes before it. */
const answerOnce = (response) =>
  simulator.faults.inject({ containing: /-(?:create|update|transfer)/, respond: { status: 200, body: { response } } });

test('a contact is created under its handle, and reads back the same', async () => {
  expect((await api('GET', '/contacts/mine-1/availability')).body).toEqual({ available: true });
  const made = await api('POST', '/contacts', { ...PERSON, handle: 'mine-1' });
  expect(made.status, made.text).toBe(201);
  expect(made.body).toMatchObject({ ...ADDRESS, handle: 'MINE-1', name: 'Given Family', tld: 'cz' });
  expect(simulator.state.contact('cz', 'MINE-1').details).toMatchObject({
    phone: '+420 123456789',
    addr_country: 'cz',
  });
  expect((await api('GET', made.body.href.split('/v1')[1])).body).toEqual(made.body);
  expect((await api('GET', '/contacts/mine-1/availability')).body).toEqual({ available: false });
  const again = await api('POST', '/contacts', { ...PERSON, handle: 'mine-1' });
  expect(again.body).toMatchObject({ status: 409, vendor_code: '3231' });
});

test('outside .cz WEDOS chooses the handle, and one that is given is refused', async () => {
  const { body } = await api('POST', '/contacts?tld=eu', PERSON);
  expect(simulator.state.contact('eu', body.handle).details.fname).toBe('Given');
  expectProblem(await api('POST', '/contacts?tld=eu', { ...PERSON, handle: 'X' }), 422, 'invalid-value');
});

test('what a contact hides is null', async () => {
  simulator.state.addContact('cz', 'THEIRS', { foreign: true });
  expect((await api('GET', '/contacts/THEIRS')).body).toMatchObject({ name: null, email: null, country: null });
});

test.each([
  ['/contacts/ABSENT', '3229'],
  ['/nssets/ABSENT', '3214'],
])('%s is a 404', async (path, vendor_code) => {
  expect((await api('GET', path)).body).toMatchObject({ status: 404, vendor_code });
});

test('a set is created, and what is read can be sent back', async () => {
  expect((await api('GET', '/nssets/my-ns/availability')).body).toEqual({ available: true });
  expect((await api('POST', '/nssets', { name: 'my-ns', nameservers: SERVERS })).status).toBe(201);
  const stored = [
    { name: 'ns1.example.cz', addr_ipv4: '192.0.2.53', addr_ipv6: '2001:db8::53' },
    { name: 'ns2.example.net' },
  ];
  const read = await api('GET', '/nssets/my-ns');
  expect(read.body).toMatchObject({ name: 'MY-NS', nameservers: SERVERS, technical_contact: 'WEDOS' });
  expect((await api('PUT', '/nssets/my-ns', read.body)).body).toEqual(read.body);
  expect(simulator.state.nssets.get('MY-NS').servers).toEqual(stored);
  expect((await api('GET', '/nssets/my-ns/availability')).body).toEqual({ available: false });
});

test('replacing the servers of a set keeps its technical contact', async () => {
  simulator.state.addContact('cz', 'TECH-1');
  const set = simulator.state.addNsset('KEPT', { techContact: 'TECH-1' });
  expect((await api('PUT', '/nssets/KEPT', { nameservers: SERVERS })).body.technical_contact).toBe('TECH-1');
  expect([set.techContact, set.servers.length]).toEqual(['TECH-1', 2]);
  const unknown = await api('PUT', '/nssets/KEPT', { nameservers: SERVERS, technical_contact: 'NOBODY' });
  expect(unknown.body).toMatchObject({ status: 422, vendor_code: '3229' });
});

test('a set outside .cz, or with an impossible address, is refused without a call', async () => {
  simulator.requests.length = 0;
  for (const [path, more] of [
    ['/nssets?tld=eu', {}],
    ['/nssets', { tld: 'eu' }],
    ['/nssets', { nameservers: [{ name: 'ns.example.cz', ipv4: '192.0.2.256' }] }],
  ]) {
    expectProblem(await api('POST', path, { name: 'BAD', nameservers: SERVERS, ...more }), 422, 'invalid-value');
  }
  expect(simulator.requests).toEqual([]);
});

test.each([
  ['contacts', (fields) => simulator.state.addContact('cz', 'MOVED', fields), '3240'],
  ['nssets', (fields) => simulator.state.addNsset('MOVED', fields), '3255'],
])('%s are transferred with their secret, which is never shown', async (list, seed, vendor_code) => {
  const held = seed({ foreign: true, authInfo: SECRET });
  const transfer = (auth_info) => api('POST', `/${list}/MOVED/transfer`, { auth_info });
  expect((await transfer('wrong')).body).toMatchObject({ status: 403, vendor_code });
  answerOnce({ code: 2215, result: `Bad auth info ${SECRET}` });
  const quoted = await transfer(SECRET);
  expect(quoted.body.detail).toBe('Bad auth info [redacted]');
  const done = await transfer(SECRET);
  expect([done.body, held.foreign]).toEqual([{ status: 'completed' }, false]);
  await bridge.logOf(done);
  expect(quoted.text + bridge.logText()).not.toContain(SECRET);
});

test("a set's secret is mailed", async () => {
  simulator.state.addNsset('MAILED');
  expect((await api('POST', '/nssets/MAILED/auth-info-mail')).body).toEqual({ status: 'completed' });
  expect(simulator.state.authInfoMails).toEqual(['MAILED']);
});

test.each([
  ['POST', '/contacts', PERSON],
  ['POST', '/nssets', { name: 'SLOW', nameservers: SERVERS }],
  ['PUT', '/nssets/SLOW', { nameservers: SERVERS, technical_contact: 'WEDOS' }],
  ['POST', '/nssets/SLOW/transfer', { auth_info: SECRET }],
])('code 1001 to %s %s is a 202 with its operation', async (method, path, json) => {
  answerOnce({ code: 1001, svTRID: '1.2.3' });
  const { status, body } = await api(method, path, json);
  expect([status, body.operation]).toEqual([202, '1.2.3']);
});

test('the balance is the credit', async () => {
  simulator.state.credit = 1520.5;
  const { items } = (await api('GET', '/balances')).body;
  expect(items).toEqual([{ account: 'main', vendor: 'wedos', balance: { amount: '1520.50', currency: 'CZK' } }]);
});

test('a notification that nobody asked for has no operation, and shows no secret', async () => {
  simulator.state.notify({ command: 'system-notify' }, 1200, { name: 'Left.com', auth_info: SECRET });
  const { id } = simulator.state.notifications[0];
  const { body, text } = await api('GET', '/notifications');
  expect(body.items).toMatchObject([{ id: String(id), operation: null, name: 'left.com', vendor_code: '1200' }]);
  expect(text).not.toContain(SECRET);
  expect((await api('DELETE', `/notifications/${id}`)).status).toBe(204);
  expect((await api('DELETE', `/notifications/${id}`)).status).toBe(404);
  expect((await api('DELETE', '/notifications/1')).body).toMatchObject({ status: 404, vendor_code: '2151' });
  expect((await api('GET', '/notifications')).body).toMatchObject({ items: [], errors: [] });
});
