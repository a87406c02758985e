import { describe, expect, onTestFinished, test } from 'vitest';
import { accountAt, startApi, useVendor } from '../conformance/vendor-bridge.js';
import { porkbun } from '../conformance/vendors/porkbun.js';
import { expectProblem } from '../support/setup.js';

const ADDRESS = { values: ['192.0.2.9'] };
const WWW = { name: 'www', type: 'A', content: '192.0.2.1' };
const TOO_FAST = {
  status: 503,
  headers: { 'content-type': 'text/html' },
  body: '<html><h1>503 Service Temporarily Unavailable</h1></html>',
};

function usePorkbun(options) {
  const { simulator, api } = useVendor('porkbun', () => porkbun.start(options));
  let zones = 0;
  function newZone(records) {
    const name = `zone${++zones}.example`;
    const zone = records ? simulator.state.addZone(name, records) : simulator.state.addDomain(name).zone;
    simulator.requests.length = 0;
    return { name, zone, path: `/zones/${name}/records` };
  }
  const sent = () => simulator.requests.map(({ path }) => path.split('/')[5]);
  return { simulator, api, newZone, sent };
}

describe.each([2024, 2026])('in its form of %i', (form) => {
  const { simulator, api, newZone, sent } = usePorkbun({ form });

  test('one value of a set changes by its id, and every record keeps its notes', async () => {
    const pool = [1, 2, 3].map((n) => ({ ...WWW, content: `192.0.2.${n}`, notes: `note ${n}` }));
    const { zone, path } = newZone(pool);
    await api('PATCH', `${path}/www/A`, { add: ['192.0.2.9'], remove: ['192.0.2.2'] });
    await api('PATCH', `${path}/www/A`, { remove: ['192.0.2.3'], ttl: 900 });
    expect(zone.records).toMatchObject([
      { ...pool[0], ttl: 900 },
      { ...pool[1], content: '192.0.2.9', ttl: 900 },
    ]);
    expect(sent()).toEqual(['retrieve', 'edit', 'retrieve', 'edit', 'edit', 'delete']);
  });

  test('an edit sends the relative name, the TTL and the priority, so none is reset or doubled', async () => {
    const mx = { type: 'MX', content: 'old.example.net', prio: 20, ttl: 3600 };
    const { name, zone, path } = newZone([]);
    const names = ['', 'mail', name];
    for (const each of names) zone.add({ ...mx, name: each });
    for (const each of names) await api('PUT', `${path}/${each || '@'}/MX`, { values: ['20 new.example.net'] });
    expect(zone.records).toMatchObject(names.map((each) => ({ ...mx, name: each, content: 'new.example.net' })));
  });

  test("a new domain's apex ALIAS has to go before an A, and a whole-zone write swaps them in one call", async () => {
    const { zone, path } = newZone();
    const refused = await api('PUT', `${path}/@/A`, ADDRESS);
    expectProblem(refused, 409, 'conflict');
    expect([refused.body.detail, sent()]).toEqual([expect.stringContaining('ALIAS'), ['retrieve']]);
    const items = [
      { name: '@', type: 'A', ...ADDRESS },
      { name: '*', type: 'CNAME', values: ['pixie.porkbun.com.'] },
    ];
    expect((await api('PUT', path, { items })).status).toBe(200);
    expect(zone.records.map(({ name, type }) => `${name} ${type}`).sort()).toEqual([' A', '* CNAME']);
    expect(sent()).toEqual(['retrieve', 'retrieve', 'edit']);
  });

  test('a CNAME swaps with several records and back, and the name is never empty', async () => {
    const { zone, path } = newZone([WWW, { ...WWW, content: '192.0.2.2' }, { name: 'www', type: 'TXT', content: 'x' }]);
    const { items } = (await api('GET', path)).body;
    simulator.requests.length = 0;
    await api('PUT', path, { items: [{ name: 'www', type: 'CNAME', values: ['host.example.net.'] }] });
    expect(zone.records).toMatchObject([{ type: 'CNAME', content: 'host.example.net' }]);
    await api('PUT', path, { items });
    expect(zone.records.map(({ content }) => content)).toEqual(['192.0.2.1', '192.0.2.2', 'x']);
    expect(sent()).toEqual(['retrieve', 'delete', 'delete', 'edit', 'retrieve', 'edit', 'create', 'create']);
  });

  test('the default apex NS, listed or hidden, is neither written nor pruned', async () => {
    const { path } = newZone([WWW]);
    expect((await api('GET', `${path}/@/NS`)).status).toBe(form === 2024 ? 200 : 404);
    expectProblem(await api('PUT', `${path}/@/NS`, { values: ['ns.example.net'] }), 422, 'invalid-value');
    const { body } = await api('PUT', path, { items: [{ name: 'www', type: 'A', values: [WWW.content] }] });
    expect([body.changes, simulator.requests.filter(porkbun.isWrite)]).toEqual([[], []]);
  });

  test('a TTL that Porkbun would raise without a word, and a CAA value with a space, are refused', async () => {
    const { path } = newZone([WWW]);
    expectProblem(await api('PATCH', `${path}/www/A`, { ttl: 599 }), 422, 'invalid-value');
    expectProblem(await api('PUT', `${path}/@/CAA`, { values: ['0 issue "ca.example; a=b"'] }), 422, 'invalid-value');
    expect(simulator.requests.filter(porkbun.isWrite)).toEqual([]);
  });

  test("a domain that is not opted in to the API is a 403 with Porkbun's words", async () => {
    const { name, path } = newZone([WWW]);
    simulator.state.domain(name).apiAccess = false;
    const refused = await api('GET', path);
    expectProblem(refused, 403, 'service-refused');
    expect(refused.body.detail).toMatch(/API access/i);
  });
});

describe('when calls fail', () => {
  const { simulator, api, newZone, sent } = usePorkbun({ errorsAs200: true });
  async function impatient() {
    const own = await startApi([accountAt('porkbun', simulator)], { limits: { queueTime: 0 } });
    onTestFinished(own.close);
    return own.api;
  }

  test('an ERROR under HTTP 200 is a failure', async () => {
    expectProblem(await api('GET', '/zones/absent.example/records'), 404, 'not-found');
  });

  test('a read that meets the HTML 503 backs off and is sent again, although it is a POST', async () => {
    const { path } = newZone([WWW]);
    simulator.faults.inject({ respond: TOO_FAST });
    expect((await api('GET', path)).body.items).toMatchObject([{ name: 'www' }]);
    expect(simulator.requests.map(({ method }) => method)).toEqual(['POST', 'POST']);
  });

  test.each([
    ['the HTML 503', TOO_FAST, '2'],
    ['a 429', { status: 429, body: { status: 'ERROR', code: 'RATE_LIMIT_EXCEEDED', ttlRemaining: 7 } }, '7'],
  ])('a write that meets %s is a 429, is not sent again, and pauses the account', async (_, respond, wait) => {
    const items = [{ name: 'www', type: 'A', ...ADDRESS }];
    for (const [at, body] of [
      ['/www/A', ADDRESS],
      ['', { items }],
    ]) {
      const own = await impatient();
      const { path } = newZone([WWW]);
      simulator.faults.inject({ path: /\/edit\//, respond });
      const refused = await own('PUT', path + at, body);
      expectProblem(refused, 429, 'rate-limited');
      expect(refused.headers['retry-after']).toBe(wait);
      expectProblem(await own('GET', path), 429, 'rate-limited');
      expect(sent()).toEqual(['retrieve', 'edit']);
    }
  });

  test('the breaker does not take the HTML 503 for an outage', async () => {
    const { api: own, close } = await startApi([accountAt('porkbun', simulator)]);
    onTestFinished(close);
    // One domain each, or they would take turns at its lock and wait out six pauses.
    const setServers = () =>
      own('PUT', `/domains/${newZone([WWW]).name}/nameservers`, { nameservers: ['a.example', 'b.example'] });
    simulator.faults.inject({ path: /updateNs/, respond: TOO_FAST, times: 6, delayMs: 500 });
    const answers = await Promise.all(Array.from({ length: 6 }, setServers));
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(429));
    expect((await setServers()).status).toBe(200);
  });

  test('a 503 in JSON is a failure, after which a read is sent again and a write is not', async () => {
    const { path } = newZone([WWW]);
    const respond = { status: 503, body: { status: 'ERROR', message: 'Down for maintenance.' } };
    simulator.faults.inject({ path: /\/retrieve\//, respond });
    simulator.faults.inject({ path: /\/create\//, respond });
    expectProblem(await api('PUT', `${path}/new/A`, ADDRESS), 502, 'service-error');
    expect(sent()).toEqual(['retrieve', 'retrieve', 'create']);
  });
});
