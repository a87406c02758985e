import { expect, onTestFinished, test } from 'vitest';
import { startWebsupport } from '#simulators/websupport/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const HOSTINGS = '/vendors/websupport/hostings';
const NARROW = { name: 'narrow', key: 'narrow-key-0123456789', scopes: [`GET /v1${HOSTINGS}/mine.example/**`] };
const { simulator, bridge, api } = useVendor('websupport', startWebsupport, { keys: [NARROW] });
const DEPLOY = { login: 'deploy', password: ' long enough ' };
let hostings = 0;

/** With a domain of the same name, whose service id would not do. */
function newHosting(name = `site${++hostings}.example`) {
  simulator.state.addDomain(name);
  return { hosting: simulator.state.addHosting(name), path: `${HOSTINGS}/${name}` };
}

test('hostings are listed without domains', async () => {
  const { name } = newHosting().hosting;
  simulator.state.addDomain('bare.example');
  const { items } = (await api('GET', HOSTINGS)).body;
  expect(items.map((item) => item.name)).toEqual([...simulator.state.hostings.keys()].sort());
  expect(items.find((item) => item.name === name)).toMatchObject({ account: 'main', status: 'active' });
});

test('an FTP account is added, read, changed and deleted, and its password never shown', async () => {
  const { hosting, path } = newHosting();
  const settings = { directory: '/web', ssh_enabled: true, ip_check: true, ips: ['192.0.2.1'], note: 'CI' };
  const added = await api('POST', `${path}/ftp-accounts`, { ...DEPLOY, ...settings });
  const stored = { ...DEPLOY, dir: '/web', sshEnabled: true, ipCheck: true, ips: ['192.0.2.1'], note: 'CI' };
  expect(hosting.ftpAccounts).toMatchObject([stored]);
  const id = `${hosting.ftpAccounts[0].id}`;
  const at = `${path}/ftp-accounts/${id}`;
  const defaults = { disabled: false, ftp_enabled: true, country_check: false, countries: [] };
  expect(added.status).toBe(201);
  expect(added.body).toEqual({ id, login: 'deploy', ...settings, ...defaults, href: `${bridge.url}/v1${at}` });
  expect((await api('GET', at)).body).toEqual(added.body);
  expect((await api('PATCH', at, added.body)).body).toEqual(added.body);

  expect((await api('PATCH', at, { disabled: true })).body).toEqual({ ...added.body, disabled: true });
  expect(hosting.ftpAccounts).toMatchObject([{ ...stored, disabled: true }]);
  const changed = await api('PATCH', at, { password: 'another password' });
  expect(hosting.ftpAccounts[0].password).toBe('another password');
  await bridge.logOf(changed);
  expect(changed.text + bridge.logText()).not.toMatch(/long enough|another password/);

  expect([(await api('DELETE', at)).status, (await api('DELETE', at)).status]).toEqual([204, 204]);
  expect(hosting.ftpAccounts).toEqual([]);
  expectProblem(await api('GET', at), 404, 'not-found');
});

test('FTP accounts are read past the first page', async () => {
  const { hosting, path } = newHosting();
  for (let index = 0; index < 101; index++)
    simulator.state.addFtpAccount(hosting.name, { ...DEPLOY, login: `u${index}` });
  expect((await api('GET', `${path}/ftp-accounts?page=2`)).body).toMatchObject({
    total: 101,
    items: [{ login: 'u100' }],
  });
});

test('a new account that cannot be read back is still a 201', async () => {
  const { hosting, path } = newHosting();
  simulator.faults.inject({ method: 'GET', path: /ftp-account$/, respond: { status: 403, body: '' } });
  const { status, body } = await api('POST', `${path}/ftp-accounts`, DEPLOY);
  expect([status, body.id, body.login, hosting.ftpAccounts.length]).toEqual([201, null, 'deploy', 1]);
});

test('bad input is refused by name, and nothing is stored', async () => {
  const { hosting, path } = newHosting();
  const add = async (body) => (await api('POST', `${path}/ftp-accounts`, body)).body;
  const naming = (status, word) => ({ status, detail: expect.stringContaining(word) });
  expect(await add({ ...DEPLOY, dir: '/web' })).toMatchObject(naming(400, 'dir'));
  expect(await add({ login: 'deploy' })).toMatchObject(naming(422, 'password'));
  expect(await add({ ...DEPLOY, disabled: 'yes' })).toMatchObject(naming(422, 'disabled'));
  expect(await add({ ...DEPLOY, ips: ['x'] })).toMatchObject({
    ...naming(422, 'ips'),
    vendor_code: '/errors/validation',
  });
  simulator.faults.inject({
    method: 'POST',
    respond: { status: 400, body: { message: `"${DEPLOY.password}" is weak` } },
  });
  expect((await add(DEPLOY)).detail).toBe('"[redacted]" is weak');
  expectProblem(await api('GET', `${path}/ftp-accounts/1x`), 400, 'invalid-parameter');
  expect(hosting.ftpAccounts).toEqual([]);
});

test('a name with no hosting is a 404, also for a delete', async () => {
  simulator.state.addDomain('only-domain.example');
  for (const name of ['absent.example', 'only-domain.example']) {
    expectProblem(await api('DELETE', `${HOSTINGS}/${name}/ftp-accounts/1`), 404, 'not-found');
  }
});

test('a domain is assigned once', async () => {
  const { hosting, path } = newHosting();
  const assignment = { domain: 'Bücher.example.', type: 'wordpress', wordpress: { title: 'Books' } };
  const { status, body } = await api('POST', `${path}/domains`, assignment);
  const domain = 'xn--bcher-kva.example';
  expect(hosting.assignments).toMatchObject([
    { domain, type: 'wordpress', wordpressInstallationData: { title: 'Books' } },
  ]);
  expect([status, body]).toEqual([201, { id: `${hosting.assignments[0].id}`, hosting: hosting.name, domain }]);
  expectProblem(await api('POST', `${path}/domains`, { domain }), 422, 'invalid-value');

  simulator.faults.inject({ method: 'POST', respond: { status: 422, body: { title: 'abc123-db is weak' } } });
  const weak = await api('POST', `${path}/domains`, {
    domain,
    wordpress: { adminPassword: 'abc123', dbPassword: 'abc123-db' },
  });
  expect(weak.body.detail).toBe('[redacted] is weak');
});

test("the routes need a key, and a scope holds for every spelling of a hosting's name", async () => {
  const { path } = newHosting();
  newHosting('mine.example');
  const narrow = { authorization: `Bearer ${NARROW.key}` };
  expectProblem(await bridge.send('GET', `/v1${path}/ftp-accounts`), 401, 'unauthorized');
  expectProblem(await api('GET', `${path}/ftp-accounts`, undefined, narrow), 403, 'forbidden');
  expect((await api('GET', `${HOSTINGS}/MINE.example./ftp-accounts`, undefined, narrow)).status).toBe(200);
});

test('one of several accounts has to be named, and links keep it', async () => {
  const { hosting, path } = newHosting();
  const { id } = simulator.state.addFtpAccount(hosting.name, DEPLOY);
  const two = await startApi(['first', 'second'].map((id) => accountAt('websupport', simulator, { id })));
  onTestFinished(two.close);
  expectProblem(await two.api('GET', `${path}/ftp-accounts`), 400, 'account-required');
  const { items } = (await two.api('GET', `${path}/ftp-accounts?account=second`)).body;
  expect(items).toMatchObject([{ href: `${two.url}/v1${path}/ftp-accounts/${id}?account=second` }]);
});
