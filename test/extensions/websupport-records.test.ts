import { describe, expect, test } from 'vitest';
import { startWebsupport } from '#simulators/websupport/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, api } = useVendor('websupport', startWebsupport);
const FRESH = { 'cache-control': 'no-cache' };
let zones = 0;

function newZone(records) {
  const zone = simulator.state.addZone(`zone${++zones}.example`, records);
  simulator.requests.length = 0;
  return { zone, path: `/zones/${zone.name}/records` };
}
const requestsTo = (pattern) => simulator.requests.filter(({ path }) => pattern.test(path));
const writes = () => simulator.requests.filter(({ method }) => method !== 'GET');
const mx = (priority) => ({ name: '@', type: 'MX', content: 'mx.example.net', priority });

test('the service id is kept across writes, and read anew once for an unknown name', async () => {
  await api('GET', newZone().path);
  const { zone, path } = newZone();
  for (const value of ['192.0.2.1', '192.0.2.2']) await api('PUT', `${path}/www/A`, { values: [value] });
  expect(zone.records).toMatchObject([{ content: '192.0.2.2' }]);
  expect(requestsTo(/self\/service$/)).toHaveLength(1);
  expectProblem(await api('GET', '/zones/absent.example/records'), 404, 'not-found');
  expect(requestsTo(/self\/service$/)).toHaveLength(2);
});

test('a zone is read by its name', async () => {
  const { name } = newZone().zone;
  expect((await api('GET', `/zones/${name}`)).body).toMatchObject({ name, vendor: 'websupport', nameservers: null });
});

test('many missing numbers take one listing, and a set that needs none takes no read', async () => {
  const priorities = Array.from({ length: 12 }, (_, index) => index * 10);
  const { path } = newZone(priorities.map(mx));
  await api('PUT', `${path}/@/A`, { values: ['192.0.2.1'] });
  expect(requestsTo(/self\/zone/)).toEqual([]);
  expect((await api('GET', `${path}/@/MX`)).body.values).toEqual(priorities.map((each) => `${each} mx.example.net.`));
  expect(requestsTo(/self\/zone/)).toHaveLength(1);
});

test('a number that no call tells is a 502, and never a guess', async () => {
  const { path } = newZone([mx(null)]);
  expectProblem(await api('PATCH', `${path}/@/MX`, { ttl: 3600 }), 502, 'service-unreadable');
  expect(writes()).toEqual([]);
});

test('a change of TTL keeps the numbers', async () => {
  const srv = { name: '_sip._tcp', type: 'SRV', content: 'sip.example.net', priority: 1, weight: 0, port: 5060 };
  const { zone, path } = newZone([srv]);
  await api('PATCH', `${path}/_sip._tcp/SRV`, { ttl: 3600 });
  expect(zone.records).toMatchObject([{ ...srv, ttl: 3600 }]);
});

test.each([
  ['PUT', 'www/ANAME', { values: ['example.net'] }],
  ['PUT', '_sip._tcp/SRV', { values: ['0 0 0 .'] }],
  ['PATCH', 'note/TXT', { add: ['fine', 'line\n'] }],
  ['DELETE', '@/NS', undefined],
])('%s %s cannot be held, and sends no write', async (method, set, body) => {
  expectProblem(await api(method, `${newZone().path}/${set}`, body), 422, 'invalid-value');
  expect(writes()).toEqual([]);
});

test("a refusal keeps Websupport's type and words, and loses nothing", async () => {
  const { zone, path } = newZone([{ name: 'www', type: 'A', content: '192.0.2.1' }]);
  const refused = await api('PUT', `${path}/www/A`, { values: ['192.0.2.2'], ttl: 5 });
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body).toMatchObject({
    vendor_code: '/errors/validation',
    detail: expect.stringMatching(/^ttl: .*120/),
  });
  expect(zone.records).toMatchObject([{ content: '192.0.2.1', ttl: 600 }]);
});

test.each([
  [400, { code: 400, message: 'Missing date header.' }, 502, '400'],
  [400, { status: 'error', errors: { content: ['The record already exists'] } }, 409, 'error'],
  [403, { type: '/errors/httpException', status: 403, title: 'Not yours.' }, 403, '/errors/httpException'],
  [501, '', 502, '501'],
])('a write answered %i %j is a %i', async (given, body, status, vendor_code) => {
  simulator.faults.inject({ method: 'POST', respond: { status: given, body } });
  const refused = await api('PUT', `${newZone().path}/www/A`, { values: ['192.0.2.1'] });
  expect(refused.body).toMatchObject({ status, vendor_code });
});

describe('CAA', () => {
  const caa = (flags, tag) => ({ name: '@', type: 'CAA', content: 'ca.example', flags, tag });
  const pair = [caa(0, 'issue'), caa(128, 'issuewild')];

  test('flags and tag are found through the filters, so a read can be sent back and a value removed', async () => {
    const { zone, path } = newZone(pair);
    const { body } = await api('GET', `${path}/@/CAA`);
    expect(body.values).toEqual(['0 issue "ca.example"', '128 issuewild "ca.example"']);
    expect((await api('PUT', `${path}/@/CAA`, body)).status).toBe(200);
    expectProblem(await api('PATCH', `${path}/@/CAA`, { ttl: 3600 }), 422, 'invalid-value');
    expect(writes()).toEqual([]);
    await api('PATCH', `${path}/@/CAA`, { remove: ['0 issue "ca.example"'] });
    expect(zone.records).toMatchObject([pair[1]]);
  });

  test('where the filters are ignored, each record is shown as unknown and none is taken for another', async () => {
    const { zone, path } = newZone(pair);
    const data = zone.records.map(({ id, type, content, ttl }) => ({ id, type, content, ttl, name: zone.name }));
    const respond = { status: 200, body: { totalRecords: 2, data } };
    simulator.faults.inject({ method: 'GET', path: /dns\/record$/, times: Number.POSITIVE_INFINITY, respond });

    const { values } = (await api('GET', `${path}/@/CAA`, undefined, FRESH)).body;
    expect(values).toEqual(data.map(({ id }) => `? ? "ca.example" ; record ${id}`));
    expectProblem(await api('PUT', `${path}/@/CAA`, { values: ['0 issue "ca.example"'] }), 422, 'invalid-value');
    expectProblem(await api('PATCH', `${path}/@/CAA`, { remove: ['0 issue "ca.example"'] }), 422, 'invalid-value');
    expect(writes()).toEqual([]);
    await api('PATCH', `${path}/@/CAA`, { remove: [values[1]] });
    expect(zone.records).toMatchObject([pair[0]]);
  });
});
