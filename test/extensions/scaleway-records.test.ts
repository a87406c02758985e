import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { startScaleway } from '#simulators/scaleway/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('scaleway', () => startScaleway({ rateLimit: false, maxPageSize: 10 }));
let count = 0;

function newZone(records = [], name = `zone${++count}.example`) {
  const zone = simulator.state.addZone(name, records);
  const stored = (type = 'A') => zone.find('www', type).sort((a, b) => (a.data < b.data ? -1 : 1));
  return { zone, stored, base: `/zones/${name}`, www: `/zones/${name}/records/www/A` };
}
const a = (last, more) => ({ name: 'www', type: 'A', data: `192.0.2.${last}`, ...more });
const geo = (country) => ({
  matches: [{ countries: [country], continents: [], data: '192.0.2.9' }],
  default: '192.0.2.1',
});
const weighted = { weighted_ips: [{ ip: '192.0.2.1', weight: 3 }] };

describe('dynamic records', () => {
  test.each([
    ['geo_ip_config', { matches: [{ countries: ['fr'], data: '192.0.2.9' }], default: '192.0.2.1' }, geo('FR')],
    [
      'http_service_config',
      { ips: ['192.0.2.2'], url: 'https://example.com/up', must_contain: 'ok' },
      { ips: ['192.0.2.2'], url: 'https://example.com/up', must_contain: 'ok', user_agent: null, strategy: 'random' },
    ],
    ['weighted_config', weighted, weighted],
    ['view_config', ...Array(2).fill({ views: [{ subnet: '198.51.100.0/24', data: '192.0.2.2' }] })],
  ])(
    '%s is stored, repeated without a write, kept when not mentioned, and cleared by null',
    async (name, sent, rule) => {
      const { zone, stored, www } = newZone();
      const put = { values: ['192.0.2.1'], options: { [name]: sent } };
      expect((await api('PUT', www, put)).body.options).toEqual({ [name]: rule });
      expect(stored()[0][name]).toEqual(rule);

      const { serial } = zone;
      for (const body of [put, (await api('GET', www)).body]) expect((await api('PUT', www, body)).status).toBe(200);
      expect(zone.serial).toBe(serial);

      await api('PUT', www, { values: ['192.0.2.5'] });
      await api('PATCH', www, { ttl: 120 });
      expect(stored()).toMatchObject([{ data: '192.0.2.5', ttl: 120, [name]: rule }]);

      const cleared = await api('PUT', www, { values: ['192.0.2.5'], options: { [name]: null } });
      expect(cleared.body).not.toHaveProperty('options');
      expect(stored()[0]).not.toHaveProperty(name);
    },
  );

  test("the manual's example is stored", async () => {
    const page = readFileSync(new URL('../../docs/vendors/scaleway.md', import.meta.url), 'utf8');
    const body = JSON.parse(/```json\n(.*?)```/s.exec(page)[1]);
    const { stored, www } = newZone();
    await api('PUT', www, body);
    expect(stored()).toMatchObject([{ data: body.values[0], ...body.options }]);
  });

  test('the answers in a rule are spelt like values', async () => {
    const { stored, base } = newZone();
    const view = (data) => ({ view_config: { views: [{ subnet: '2001:db8::/32', data }] } });
    await api('PUT', `${base}/records/www/CNAME`, { values: ['a.example'], options: view('Bücher.example') });
    expect(stored('CNAME')).toMatchObject([view('bücher.example.')]);
    expect((await api('GET', `${base}/records/www/CNAME`)).body.options).toEqual(view('xn--bcher-kva.example.'));
  });

  const differing = [
    a(1, { geo_ip_config: geo('FR'), comment: 'one' }),
    a(2, { geo_ip_config: geo('DE') }),
    a(3, { weighted_config: weighted, priority: 7 }),
  ];

  test('values that stay keep their own comments and differing rules', async () => {
    const { stored, www } = newZone(differing);
    const { body } = await api('GET', www);
    expect((await api('PUT', www, { ...body, ttl: 300, values: [...body.values, '192.0.2.4'] })).status).toBe(200);
    expect(stored()).toMatchObject([...differing, a(4)].map((record) => ({ ...record, ttl: 300 })));
    expect(Object.keys(stored()[3]).filter((key) => key.endsWith('_config'))).toEqual([]);
  });

  test('the answer shows the rules that are left once a value has taken its own away', async () => {
    const { www } = newZone(differing);
    const { body } = await api('PATCH', www, { remove: ['192.0.2.1', '192.0.2.3'] });
    expect(body.options).toEqual({ geo_ip_config: geo('DE') });
    expect((await api('GET', www)).body).toEqual(body);
  });

  test.each([
    [{ geo_ip_config: geo('IT') }, 'their own', differing],
    [{ weighted_config: weighted }, 'one rule', [a(1, { geo_ip_config: geo('FR') })]],
    [{ weighted_config: { weighted_ips: [] } }, 'weighted_ips'],
    [{ weighted_config: { weighted_ips: [null] } }, 'weight'],
    [{ weighted_config: { weighted_ips: [{ ip: '2001:db8::1', weight: 1 }] } }, '2001:db8::1'],
    [{ geo_ip_config: geo('France') }, 'France'],
    [{ geo_ip_config: false }, 'geo_ip_config'],
    [{ view_config: { views: [{ subnet: '192.0.2.0/33', data: '192.0.2.1' }] } }, '/33'],
    [{ http_service_config: { ips: ['192.0.2.1'], url: 'ftp://example.com' } }, 'ftp:'],
    [{ http_service_config: { ips: ['192.0.2.1'], url: 'https://example.com', strategy: 'best' } }, 'best'],
    [{ weighted_config: { weighted_ips: [{ ip: '192.0.2.1', wieght: 1 }] } }, 'wieght'],
  ])('%j is refused for "%s", and nothing is written', async (options, named, records = [a(1)]) => {
    const { zone, www } = newZone(records);
    const { serial } = zone;
    const { status, body } = await api('PUT', www, { values: records.map(({ data }) => data), options });
    expect([400, 422]).toContain(status);
    expect(body.detail).toContain(named);
    expect(zone.serial).toBe(serial);
  });
});

describe('records', () => {
  test('a set that straddles pages is read whole, and changed without loss', async () => {
    const records = Array.from({ length: 11 }, (_, index) => a(10 + index));
    const { stored, www } = newZone(records);
    expect((await api('GET', www)).body.values).toEqual(records.map(({ data }) => data));
    await api('PUT', www, { values: ['192.0.2.20', '192.0.2.99'] });
    expect(stored()).toMatchObject([a(20), a(99)]);
  });

  test('values stored under two spellings of a name are one set', async () => {
    const { zone, www } = newZone([a(1), a(2, { name: 'WWW' })]);
    await api('DELETE', www);
    expect(zone.records.map(({ type }) => type)).toEqual(['NS', 'NS']);
  });

  test('a batch that fails halfway has deleted nothing, and says so', async () => {
    const { stored, www } = newZone([a(1, { comment: 'old' }), a(2, { geo_ip_config: geo('not a code') }), a(3)]);
    const refused = await api('PUT', www, { values: ['192.0.2.2', '192.0.2.3', '192.0.2.4'], ttl: 300 });
    expectProblem(refused, 422, 'invalid-value');
    expect(refused.body).toMatchObject({
      vendor_code: 'invalid_arguments',
      detail: expect.stringContaining('countries'),
    });
    expect(stored()).toMatchObject([a(1), a(2), a(3)]);

    const second = newZone([
      { name: 'www', type: 'LOC', data: 'legacy' },
      { name: 'www', type: 'LOC', data: '1 N 1 E 1m' },
    ]);
    const halfway = await api('PUT', `${second.base}/records/www/LOC`, { values: ['legacy', '2 N 2 E 2m'], ttl: 300 });
    expect(halfway.body.detail).toContain('Part of the change');
    expect(second.stored('LOC').map(({ data }) => data)).toEqual(['1 N 1 E 1m', '2 N 2 E 2m', 'legacy']);
  });

  test('a write to a sub-zone that went after it was read does not create it', async () => {
    const { base } = newZone();
    const name = `gone.${base.slice('/zones/'.length)}`;
    simulator.faults.inject({ method: 'GET', respond: { status: 200, body: { total_count: 0, records: [] } } });
    expectProblem(await api('PUT', `/zones/${name}/records/www/A`, { values: ['192.0.2.1'] }), 404, 'not-found');
    expect(simulator.requests.at(-1).method).toBe('PATCH');
    expect(simulator.state.zones.has(name)).toBe(false);
  });

  test('punycode is tried where a path in Unicode is not found', async () => {
    const records = [{ id: '1', ...a(1), ttl: 60 }];
    simulator.faults.inject({ path: /xn--caf-dma/, respond: { status: 200, body: { total_count: 1, records } } });
    expect((await api('GET', '/zones/xn--caf-dma.example/records/www/A')).body.values).toEqual(['192.0.2.1']);
  });

  test("a locked zone is a 409 with Scaleway's code", async () => {
    const { zone, www } = newZone();
    zone.status = 'locked';
    const refused = await api('PUT', www, { values: ['192.0.2.1'] });
    expectProblem(refused, 409, 'conflict');
    expect(refused.body.vendor_code).toBe('transient_state');
  });
});

describe('zones', () => {
  test('a sub-zone is created, read and deleted', async () => {
    simulator.state.addDomain('bücher.example');
    const name = 'a.xn--mnchen-3ya.xn--bcher-kva.example';
    expect(await api('POST', '/zones', { name })).toMatchObject({ status: 201, body: { name } });
    expect(simulator.state.zone(name).subdomain).toBe('a.münchen');
    expectProblem(await api('POST', '/zones', { name }), 409, 'conflict');
    expect((await api('GET', `/zones/${name}`)).body.nameservers).toEqual(['ns0.dom.scw.cloud', 'ns1.dom.scw.cloud']);
    expect((await api('DELETE', `/zones/${name}`)).status).toBe(204);
    expect(simulator.state.zonesOf('bücher.example')).toHaveLength(1);
  });

  test("a root zone, a zone under no domain and one past the quota are refused with Scaleway's reason", async () => {
    const { base, zone } = newZone();
    const root = await api('DELETE', base);
    expectProblem(root, 403, 'service-refused');
    expect(root.body.detail).toBe("root zone can't be deleted");
    expectProblem(await api('POST', '/zones', { name: 'dev.unknown.example' }), 422, 'invalid-value');
    simulator.state.subZoneQuota = 0;
    expect((await api('POST', '/zones', { name: `dev.${zone.name}` })).body.vendor_code).toBe('quotas_exceeded');
    simulator.state.subZoneQuota = 1000;
  });
});

describe('versions', () => {
  test('are listed, read, compared and restored', async () => {
    const { zone, stored, base, www } = newZone([a(1)]);
    await api('PUT', www, { values: ['192.0.2.2'], ttl: 300 });
    const { items } = (await api('GET', `${base}/versions`)).body;
    expect(items.map(({ id }) => id)).toEqual(zone.versions.map(({ id }) => id));
    const [latest, first] = items.map(({ id }) => `${base}/versions/${id}`);
    expect((await api('GET', first)).body).toEqual(items[1]);
    expect((await api('GET', `${first}/records?type=A`)).body.items).toMatchObject([{ values: ['192.0.2.1'] }]);
    expect((await api('GET', `${latest}/diff`)).body.items).toMatchObject([
      { action: 'update', before: { ttl: 3600, values: ['192.0.2.1'] }, after: { ttl: 300, values: ['192.0.2.2'] } },
    ]);
    expect((await api('GET', `${first}/diff`)).body.items).toMatchObject([
      { action: 'create', name: 'www', before: null },
    ]);

    await api('GET', www);
    expect((await api('POST', `${first}/restore`)).status).toBe(204);
    expect(stored()).toMatchObject([a(1)]);
    expect((await api('GET', www)).body.values).toEqual(['192.0.2.1']);
  });

  test('the oldest one tells a deletion, and does not guess what an update replaced', async () => {
    const { zone, base, www } = newZone([a(1)]);
    const oldestDiff = async () => {
      zone.versions.length = 1;
      return (await api('GET', `${base}/versions/${zone.versions[0].id}/diff`)).body.items;
    };
    await api('PATCH', www, { ttl: 300 });
    expect(await oldestDiff()).toMatchObject([{ action: 'update', before: null, after: { ttl: 300 } }]);
    await api('DELETE', www);
    expect(await oldestDiff()).toMatchObject([{ action: 'delete', before: { values: ['192.0.2.1'] }, after: null }]);
  });

  test("another zone's id is a 404 on every route", async () => {
    const other = newZone([a(1)]).zone;
    const path = `${newZone([a(2)]).base}/versions/${other.versions[0].id}`;
    for (const tail of ['', '/records', '/diff']) expectProblem(await api('GET', path + tail), 404, 'not-found');
    expectProblem(await api('POST', `${path}/restore`), 404, 'not-found');
    expect(other.versions).toHaveLength(1);
  });
});

test('a write goes once, in punycode, where a path in Unicode is refused as invalid', async () => {
  const answer = (path, status, body) => simulator.faults.inject({ path, times: 9, respond: { status, body } });
  answer(/caf%C3%A9/, 400, { type: 'invalid_arguments', message: 'invalid argument(s)' });
  answer(/xn--caf-dma/, 200, { total_count: 0, records: [] });
  simulator.requests.length = 0;
  expect((await api('PUT', '/zones/xn--caf-dma.test/records/www/A', { values: ['192.0.2.1'] })).status).toBe(200);
  expect(simulator.requests.filter(({ method }) => method === 'PATCH')).toMatchObject([
    { path: expect.stringContaining('/xn--caf-dma.test/') },
  ]);
});

test('a zone that comes on two pages makes the list an error, not a short one', async () => {
  for (const names of [['', 'a'], ['a']]) {
    const dns_zones = names.map((subdomain) => ({ domain: 'paged.example', subdomain }));
    simulator.faults.inject({ respond: { status: 200, body: { total_count: 3, dns_zones } } });
  }
  const { body } = await api('GET', '/zones', undefined, { 'cache-control': 'no-cache' });
  expect(body).toMatchObject({ status: 502, errors: [{ code: 'incomplete-list' }] });
});
