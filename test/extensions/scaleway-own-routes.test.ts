import { expect, test } from 'vitest';
import { startScaleway } from '#simulators/scaleway/index.js';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';
import { until } from '../support/until.js';

const OWN = '/vendors/scaleway';
const SECRETS_KEY = 'secrets-key-0123456789';
const scopes = [`GET /v1${OWN}/zones/*/tsig-key`, `GET /v1${OWN}/zones/xn--zert-ooa.example/certificate/private-key`];
const withSecrets = { authorization: `Bearer ${SECRETS_KEY}` };
const { simulator, bridge, api } = useVendor('scaleway', () => startScaleway({ rateLimit: false }), {
  keys: [{ name: 'secrets', key: SECRETS_KEY, scopes }],
});
const www = { name: 'www', type: 'A', data: '192.0.2.1' };

test('an external domain is added, shows its token until it is proven, and is removed', async () => {
  const added = await api('POST', `${OWN}/external-domains`, { name: 'Bücher.example.' });
  const { validation_token } = simulator.state.domain('bücher.example');
  const path = `${OWN}/external-domains/xn--bcher-kva.example`;
  expect(added).toMatchObject({
    status: 201,
    body: { status: 'pending', validation_token, href: `${bridge.url}/v1${path}` },
  });
  simulator.state.addDomain('registered.example');
  expect((await api('GET', `${OWN}/external-domains`)).body).toEqual({ items: [added.body], total: 1, errors: [] });
  expectProblem(await api('POST', `${OWN}/external-domains`, { name: 'bücher.example' }), 409, 'conflict');

  simulator.state.validateExternalDomain('bücher.example');
  expect((await api('GET', path)).body).toMatchObject({ status: 'active', validation_token: null });
  expect(await api('DELETE', path)).toMatchObject({ status: 204, text: '' });
  expect(simulator.state.domains.has('bücher.example')).toBe(false);
  expectProblem(await api('GET', `${OWN}/external-domains/registered.example`), 404, 'not-found');
  expectProblem(await api('DELETE', `${OWN}/external-domains/registered.example`), 404, 'not-found');
});

test('a clone replaces an existing zone only when told to', async () => {
  const source = simulator.state.addZone('source.example', [www]);
  const path = `${OWN}/zones/SOURCE.example./clones/xn--caf-dma.source.example`;
  expect(await api('POST', path)).toMatchObject({
    status: 201,
    body: { name_unicode: 'café.source.example', account: 'main', nameservers: source.ns_default },
  });
  const copied = () => api('GET', '/zones/xn--caf-dma.source.example/records/www/A');
  source.seed([{ ...www, data: '192.0.2.2' }]);
  expectProblem(await api('POST', path, {}), 409, 'conflict');
  expectProblem(await api('POST', path, { overwrite: 'yes' }), 422, 'invalid-value');
  expectProblem(await api('POST', path, { overwirte: true }), 400, 'undocumented-input');
  expectProblem(await api('POST', `${OWN}/zones/source.example/clones/Source.example`), 422, 'invalid-value');
  expect((await copied()).body.values).toHaveLength(1);
  await api('POST', path, { overwrite: true });
  expect(simulator.state.zone('café.source.example').find('www', 'A')).toHaveLength(2);
  expect((await copied()).body.values).toHaveLength(2);
});

test("a clone waits for the destination's lock", async () => {
  simulator.state.addZone('lock.example', [www]);
  simulator.state.addZone('copy.lock.example');
  simulator.faults.inject({ method: 'GET', delayMs: 200 });
  simulator.requests.length = 0;
  const write = api('PUT', '/zones/copy.lock.example/records/a/A', { values: ['192.0.2.1'] });
  await until(() => simulator.requests.length > 0);
  await Promise.all([write, api('POST', `${OWN}/zones/lock.example/clones/copy.lock.example`, { overwrite: true })]);
  expect(simulator.requests.map(({ method }) => method)).toEqual(['GET', 'PATCH', 'GET', 'POST']);
});

test('a refresh reaches sub-zones only when told to', async () => {
  const zones = ['fresh.example', 'sub.fresh.example'].map((name) => simulator.state.addZone(name));
  expect((await api('POST', `${OWN}/zones/fresh.example/refresh`)).status).toBe(204);
  await api('POST', `${OWN}/zones/fresh.example/refresh`, { recreate_sub_zones: true });
  expect(zones.map(({ serial }) => serial)).toEqual([3, 2]);
  expectProblem(await api('POST', `${OWN}/zones/absent.example/refresh`), 404, 'not-found');
  expectProblem(await api('POST', `${OWN}/zones/a%2Fb.example/refresh`), 400, 'invalid-parameter');
});

test("an import replaces the records, and never shows the provider's token", async () => {
  const zone = simulator.state.addZone('import.example', [www]);
  const token = 'online-token-123';
  const send = (body) =>
    api('POST', `${OWN}/zones/import.example/provider-import`, { provider: 'online', token, ...body });
  expectProblem(await send({ provider: 'other' }), 422, 'invalid-value');
  expect((await send()).body).toMatchObject({ status: 422, vendor_code: 'invalid_arguments' });
  simulator.faults.inject({ method: 'POST', respond: { status: 400, body: { message: `bad token ${token}` } } });
  expect((await send()).body.detail).toBe('bad token [redacted]');
  expect(zone.find('www', 'A')).toHaveLength(1);

  simulator.state.importSources.set(token, 'new 300 IN A 192.0.2.7\n');
  expect((await send()).status).toBe(204);
  expect(zone.records).toMatchObject([{ name: 'new', data: '192.0.2.7' }]);
});

test('a TSIG key takes a scope that spells it out', async () => {
  const zone = simulator.state.addZone('tsig.example');
  const path = `${OWN}/zones/tsig.example/tsig-key`;
  expectProblem(await api('GET', path), 403, 'forbidden');
  const read = await api('GET', path, undefined, withSecrets);
  expect([read.body, read.headers['cache-control']]).toEqual([zone.tsigKey, 'no-store']);
  expect((await api('DELETE', path)).status).toBe(204);
  expect(zone.tsigKey).toBeUndefined();
});

test("a certificate's key is shown by its own route alone", async () => {
  for (const name of ['zertä.example', 'alt.zertä.example']) simulator.state.addZone(name);
  const path = `${OWN}/zones/${encodeURIComponent('Zertä.example')}/certificate`;
  const readKey = () => api('GET', `${path}/private-key`, undefined, withSecrets);
  simulator.state.holdWork();
  expect(await api('POST', path, { alternative_zones: ['alt.zertä.example'] })).toMatchObject({
    status: 201,
    body: {
      zone: 'xn--zert-ooa.example',
      alternative_zones: ['alt.xn--zert-ooa.example'],
      status: 'new',
      expires_at: null,
    },
  });
  expectProblem(await readKey(), 409, 'conflict');
  simulator.state.finishWork();

  const { private_key, certificate_chain } = simulator.state.certificates.get('zertä.example');
  const [one, all] = [await api('GET', path), await api('GET', `${OWN}/certificates`)];
  expect(one.body).toMatchObject({ status: 'success', certificate_chain });
  expect(all.body.items).toEqual([one.body]);
  expect(one.text).not.toContain('PRIVATE');
  expectProblem(await api('GET', `${path}/private-key`), 403, 'forbidden');
  expect((await readKey()).body).toEqual({ private_key, certificate_chain });

  expect((await api('DELETE', path)).status).toBe(204);
  expect(simulator.state.certificates.size).toBe(0);
  expect((await api('GET', path)).body).toMatchObject({ status: 404, vendor_code: 'not_found' });
});

test('of two accounts, the one that holds the name answers, and a key that may only read is vendor-auth', async () => {
  const second = await startScaleway({ readOnly: true });
  const both = await startApi([accountAt('scaleway', simulator), accountAt('scaleway', second, { id: 'reader' })]);
  try {
    const first = simulator.state.addZone('first.example');
    second.state.addZone('second.example');
    await both.api('POST', `${OWN}/zones/first.example/refresh`);
    expect(first.serial).toBe(2);
    const refused = await both.api('POST', `${OWN}/zones/second.example/refresh`);
    expectProblem(refused, 502, 'vendor-auth');
    expect(refused.body).toMatchObject({ account: 'reader', vendor_code: 'permissions_denied' });
    expect((await both.api('GET', `${OWN}/external-domains/second.example`)).body.account).toBe('reader');
  } finally {
    await both.close();
    await second.close();
  }
});
