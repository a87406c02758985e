import { beforeAll, expect, test } from 'vitest';
import { startNicru } from '#simulators/nicru/index.js';
import { useVendor } from '../conformance/vendor-bridge.js';
import { expectProblem } from '../support/setup.js';

const { simulator, bridge, api } = useVendor('nicru', () =>
  startNicru({ clientId: 'demo-app', clientSecret: 'demo-secret', username: '123456/NIC-D', password: 'p@ss w0rd' }),
);
const ZONES = Array.from({ length: 20 }, (_, index) => `zone${index}.example`);
const read = (zone) => api('GET', `/zones/${zone}/records`, undefined, { 'cache-control': 'no-cache' });
let first = {};

beforeAll(async () => {
  for (const zone of ZONES) simulator.state.addZone(zone);
  await read(ZONES[0]);
  [first] = simulator.requests;
});

async function grantsDuring(work) {
  const before = { ...simulator.state.tokens.grants };
  await work();
  const { password, refresh } = simulator.state.tokens.grants;
  return { password: password - before.password, refresh: refresh - before.refresh };
}

test('the token is asked for with Basic and a form', () => {
  expect(first).toMatchObject({
    path: '/oauth/token',
    headers: { authorization: 'Basic ZGVtby1hcHA6ZGVtby1zZWNyZXQ=' },
  });
  const vector =
    'grant_type=password&username=123456%2FNIC-D&password=p%40ss+w0rd&scope=.%2B%3A%2Fdns-master%2F.%2B&offline=3600';
  expect([...new URLSearchParams(first.body)].sort()).toEqual([...new URLSearchParams(vector)].sort());
});

test.each([
  ['expire', { password: 0, refresh: 1 }],
  ['revoke', { password: 1, refresh: 0 }],
])('after %s, twenty concurrent calls succeed with one grant', async (end, grants) => {
  simulator.state.tokens[end]();
  const work = async () =>
    expect((await Promise.all(ZONES.map(read))).map(({ status }) => status)).toEqual(ZONES.map(() => 200));
  expect(await grantsDuring(work)).toEqual(grants);
});

test('a token refused in mid-write is renewed, and the record is added once', async () => {
  const body = '<response><status>fail</status><errors><error code="4097">Expired</error></errors></response>';
  simulator.faults.inject({ method: 'PUT', respond: { status: 200, body } });
  const write = () => api('PUT', `/zones/${ZONES[0]}/records/www/A`, { values: ['192.0.2.1'] });
  expect(await grantsDuring(write)).toEqual({ password: 0, refresh: 1 });
  expect(simulator.state.zone(ZONES[0]).published.records.filter(({ name }) => name === 'www')).toHaveLength(1);
});

test('no token or credential is in an answer or the log, even when nic.ru repeats them', async () => {
  const { issued } = simulator.state.tokens;
  const text = `Bad ${issued.at(-2)} p@ss w0rd demo-secret`;
  const body = `<response><status>fail</status><errors><error code="4999">${text}</error></errors></response>`;
  simulator.faults.inject({ path: /records$/, respond: { status: 400, body } });
  const failed = await read(ZONES[0]);
  expectProblem(failed, 502, 'service-error');
  expect(failed.body.detail).toContain('Bad ');
  await bridge.logOf(failed);
  for (const secret of [...issued, 'p@ss w0rd', 'demo-secret'])
    expect(failed.text + bridge.logText()).not.toContain(secret);
});
