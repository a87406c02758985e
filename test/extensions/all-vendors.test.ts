// Every vendor at once, on its sample data, as in the demo.
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { simulators } from '#simulators/index.js';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';
import { DNS_VENDORS } from '../conformance/vendors/index.js';
import { expectProblem } from '../support/setup.js';

const FRESH = { 'cache-control': 'no-cache' };
const running = {};
const bridge = {};
const get = (path) => bridge.api('GET', path, undefined, FRESH);

/** For each vendor, a list that it has, and a failure in its own format that says some text. */
const FAILURES = {
  gandi: ['/zones', (message) => ({ status: 409, body: { code: 409, object: 'Echo', message } })],
  scaleway: ['/zones', (message) => ({ status: 409, body: { message } })],
  godaddy: ['/zones', (message) => ({ status: 422, body: { code: 'INVALID_BODY', message } })],
  namecom: ['/zones', (details) => ({ status: 400, body: { message: 'Bad Request', details } })],
  wedos: ['/zones', (result) => ({ status: 200, body: { response: { code: 2100, result } } })],
  websupport: ['/zones', (message) => ({ status: 400, body: { code: 400, message } })],
  nicru: [
    '/zones',
    (text) => ({
      status: 400,
      body: `<response><status>fail</status><errors><error code="4327"><![CDATA[${text}]]></error></errors></response>`,
    }),
  ],
  namecheap: [
    '/zones',
    (text) => ({
      status: 200,
      body: `<ApiResponse Status="ERROR"><Errors><Error Number="2011170"><![CDATA[${text}]]></Error></Errors></ApiResponse>`,
    }),
  ],
  porkbun: ['/zones', (message) => ({ status: 400, body: { status: 'ERROR', message } })],
  nameshield: ['/zones', (message) => ({ status: 400, body: { errors: [{ code: 'INVALID_INPUT', message }] } })],
  cloudflare: ['/zones', (message) => ({ status: 400, body: { success: false, errors: [{ code: 1004, message }] } })],
  friendhosting: ['/balances', (errorMsg) => ({ status: 200, body: { status: 'ERROR', errorCode: '20', errorMsg } })],
};

beforeAll(async () => {
  for (const { service, start } of simulators) running[service] = await start({ sample: true, rateLimit: false });
  Object.assign(
    bridge,
    await startApi(Object.entries(running).map(([id, simulator]) => accountAt(id, simulator, { id }))),
  );
});
afterEach(() => {
  for (const { faults } of Object.values(running)) faults.clear();
});
afterAll(() => Promise.all([bridge.close(), ...Object.values(running).map(({ close }) => close())]));

/** The secrets in a simulator's state, found by the names that vendors give them. */
function storedSecrets(value, seen = new Set()) {
  if (typeof value !== 'object' || value === null || seen.has(value)) return [];
  seen.add(value);
  return [...(value instanceof Map ? value : Object.entries(value))].flatMap(([key, each]) =>
    /^(auth_?(info|code)|private_?key|password)$/i.test(key) && typeof each === 'string' && each
      ? each
      : storedSecrets(each, seen),
  );
}

test('no read of any route shows a credential or a transfer secret, and nor does the log', async () => {
  const credentials = Object.values(running).flatMap((simulator) => Object.values(simulator.credentials));
  const stored = Object.values(running).flatMap(({ state }) => storedSecrets(state));
  expect(stored.length).toBeGreaterThan(10);

  const lists = { domain: '/domains', zone: '/zones', id: '/hosting/orders' };
  const routes = bridge.plan.routes.filter(({ method }) => method === 'GET').map(({ path }) => path.replace('/v1', ''));
  const answers = [];
  for (const route of routes) {
    const names = [...route.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
    if (names.length === 0) answers.push(await get(route));
    if (names.length !== 1 || !lists[names[0]]) continue;
    for (const item of (await bridge.api('GET', lists[names[0]])).body.items) {
      answers.push(await get(`${route.replace(/\{\w+\}/, item.name ?? item.id)}?account=${item.account}`));
    }
  }
  expect(answers.filter(({ status }) => status === 200).length).toBeGreaterThan(100);
  expect(answers.filter(({ status }) => status >= 500 && status !== 501).map(({ text }) => text)).toEqual([]);

  await bridge.logOf(answers.at(-1));
  const shown = answers.map(({ text, headers }) => text + JSON.stringify(headers)).join() + bridge.logText();
  const jsonText = (secret) => JSON.stringify(secret).slice(1, -1);
  expect([...credentials, ...stored].filter((secret) => shown.includes(jsonText(secret)))).toEqual([]);
});

test.each(simulators.map(({ service }) => service))(
  'what %s quotes of its credentials is taken out of its words',
  async (service) => {
    const [list, failure] = FAILURES[service];
    const { credentials, faults } = running[service];
    const secrets = Object.values(credentials).flatMap((secret) => [secret, encodeURIComponent(secret)]);
    await get(`${list}?account=${service}`);
    faults.inject({ respond: failure(`Bad request from ${secrets.join(' and ')}`) });
    const refused = await get(`${list}?account=${service}`);
    await bridge.logOf(refused);
    expect(refused.body.errors).toMatchObject([
      { account: service, detail: expect.stringContaining('Bad request from [redacted]') },
    ]);
    expect(secrets.filter((secret) => (refused.text + bridge.logText()).includes(secret))).toEqual([]);
  },
);

test('each sample zone is found by its name, and every link in it can be read and sent back unchanged', async () => {
  for (const { service, isWrite } of DNS_VENDORS) {
    const { sample, requests } = running[service];
    expect((await get(`/zones/${sample.zone}`)).body.vendor).toBe(service);
    const { items } = (await get(`/zones/${sample.zone}/records`)).body;
    expect(items.length).toBeGreaterThan(5);
    requests.length = 0;
    for (const set of items) {
      const path = set.href.replace(`${bridge.url}/v1`, '');
      expect((await get(path)).body).toEqual(set);
      expect((await bridge.api('PUT', path, set)).body).toEqual(set);
    }
    expect(requests.filter(isWrite)).toEqual([]);
  }
});

test.each(DNS_VENDORS)('$service takes no write that would not do what it says', async ({ service, isWrite }) => {
  const { sample, requests } = running[service];
  const records = `/zones/${sample.zone}/records`;
  requests.length = 0;
  const slip = await bridge.api('PATCH', `${records}/@/A`, { remove: ['192.0.2.01'] });
  expectProblem(slip, 422, 'invalid-value');
  expect(slip.body.detail).toContain('192.0.2.01');
  expectProblem(await bridge.api('DELETE', `${records}/@/ANY`), 422, 'invalid-value');
  expect((await bridge.api('DELETE', `${records}/absent/OPENPGPKEY`)).status).toBe(204);
  if ((await get(`${records}/@/NS`)).status === 200) {
    expectProblem(await bridge.api('DELETE', `${records}/@/NS`), 422, 'invalid-value');
  }
  if ((await get(`/zones/${sample.zone}/pending`)).status === 501) {
    const unpublished = await bridge.api('PUT', `${records}/new/A?publish=false`, { values: ['192.0.2.1'] });
    expectProblem(unpublished, 422, 'invalid-value');
  }
  expect(requests.filter(isWrite)).toEqual([]);
});

test.each(['gandi', 'godaddy', 'namecom', 'scaleway', 'websupport', 'cloudflare'])(
  'a PATCH at %s does not pretend to set name servers',
  async (service) => {
    const path = `/domains/${running[service].sample.zone}`;
    const { body } = await get(path);
    const changed = { ...body, auto_renew: !body.auto_renew };
    for (const more of [{ nameservers: ['ns.other.example'] }, { name: 'other.example' }]) {
      expectProblem(await bridge.api('PATCH', path, { ...changed, ...more }), 422, 'invalid-value');
    }
    expect((await get(path)).body).toEqual(body);
    expect((await bridge.api('PATCH', path, changed)).body).toEqual(changed);
  },
);

test('of two that hold a zone, the one whose name servers its domain uses answers', async () => {
  const zone = 'moved.example';
  for (const vendor of DNS_VENDORS.slice(0, 2)) vendor.addZone(running[vendor.service], zone, []);
  running.scaleway.state.zone(zone).seed([{ name: 'www', type: 'A', data: '192.0.2.1' }]);
  const domain = running.gandi.state.addDomain(zone);
  await get('/domains');
  expect((await get(`/zones/${zone}`)).body.account).toBe('gandi');
  domain.nameservers = ['ns0.dom.scw.cloud', 'ns1.dom.scw.cloud'];
  expect((await get(`/zones/${zone}`)).body.account).toBe('scaleway');
  domain.nameservers = ['ns1.elsewhere.example'];
  expectProblem(await get(`/zones/${zone}`), 409, 'ambiguous-account');
});

test('what the holder cannot do is a 501 that names it, as the matrix says', async () => {
  const refused = await bridge.api('DELETE', `/zones/${running.gandi.sample.zone}`);
  expectProblem(refused, 501, 'not-supported');
  expect(refused.body.vendor).toBe('gandi');
  const forwards = await get(`/domains/${running.wedos.sample.zone}/forwards`);
  expect([forwards.status, forwards.body.vendor]).toEqual([501, 'wedos']);
  expectProblem(await get(`/domains/${running.gandi.sample.zone}/forwards/absent`), 404, 'not-found');
  const { items } = (await get('/vendors')).body;
  const deleting = items.filter(({ operations }) =>
    operations.some(({ method, path }) => `${method} ${path}` === 'DELETE /v1/zones/{zone}'),
  );
  expect(deleting.map(({ service }) => service)).toEqual(['cloudflare', 'nicru', 'scaleway', 'wedos']);
  expect(items.find(({ service }) => service === 'nameshield').operations).toContainEqual({
    method: 'GET',
    path: '/v1/domains',
    unverified: true,
    note: expect.stringMatching(/\w/),
  });
});

test("one account's short credential is not blanked out of another's errors or of the log", async () => {
  const accounts = [
    accountAt('gandi', running.gandi),
    accountAt('friendhosting', running.friendhosting, {
      id: 'other',
      credentials: { login: 'demo', api_key: 'x'.repeat(20) },
    }),
  ];
  const own = await startApi(accounts);
  onTestFinished(own.close);
  const absent = await own.api('GET', '/zones/gandi-demo.example/records/absent/A');
  expect(absent.body.detail).toContain('gandi-demo.example');
  expect((await own.logOf(absent)).path).toContain('gandi-demo.example');
});

test('a dead vendor leaves the others working', async () => {
  running.wedos.faults.inject({ reset: 'before', times: Number.POSITIVE_INFINITY });
  const { body } = await get('/domains');
  expect(body.errors).toMatchObject([{ account: 'wedos', code: 'service-unreachable' }]);
  expect(new Set(body.items.map(({ vendor }) => vendor))).toEqual(
    new Set([
      'gandi',
      'godaddy',
      'namecom',
      'scaleway',
      'websupport',
      'nameshield',
      'porkbun',
      'namecheap',
      'cloudflare',
    ]),
  );
  expect((await get(`/zones/${running.nicru.sample.zone}/records`)).status).toBe(200);
});
