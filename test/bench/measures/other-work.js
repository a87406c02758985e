import assert from 'node:assert/strict';
import { bridge, fixtureConfig, KEY, shippedConfig, startBridge, startWarm } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { race } from '../lab/race.js';

const LINES = Array.from({ length: 10 }, (_, index) => ({ sku: `part-${index}`, quantity: index + 1 }));

/** The service tells what it was sent, as far as nginx can: a header, and the body's length. */
const order = {
  work: 'POST with rename, set and sandboxed alter',
  location: `location = /v1/orders { return 201 '{"tenant":"$http_x_tenant","bytes":$content_length,"row_id":1}'; }`,
  request: {
    method: 'POST',
    target: '/v1/orders',
    headers: { 'content-type': 'application/json', 'x-shop': 'north' },
    body: JSON.stringify({ customer: 'c-1', discount: 100, lines: LINES.map((line) => ({ ...line, price: 0 })) }),
  },
  check({ status, body }) {
    const bytes = JSON.stringify({ customer_id: 'c-1', channel: 'api', lines: LINES }).length;
    assert.deepEqual([status, JSON.parse(body)], [201, { tenant: 'north', bytes }]);
  },
};

const SETS = Array.from({ length: 20 }, (_, index) => [`host-${10 + index}`, [`192.0.2.${index}`]]);
const AT_VENDOR = SETS.map(([name, values]) => ({
  rrset_name: name,
  rrset_type: 'A',
  rrset_ttl: 3600,
  rrset_values: values,
  rrset_href: `/${name}/A`,
}));

const records = {
  work: 'record list of the domain API, with a key and a flow',
  location: `location = /v5/livedns/domains/shop.example/records {
    add_header total-count ${SETS.length};
    return 200 '${JSON.stringify(AT_VENDOR)}';
  }`,
  request: {
    target: '/v1/zones/shop.example/records?account=main',
    headers: { authorization: `Bearer ${KEY}`, 'cache-control': 'no-cache' },
  },
  check({ status, body }) {
    assert.equal(status, 200, body);
    assert.deepEqual(
      JSON.parse(body).items.map(({ name, values }) => [name, values]),
      SETS,
    );
  },
};

/** Two other kinds of route beside the usual one. They have no target. */
export async function otherWork(lab, sizes) {
  const { url } = await startListService(lab, order.location + records.location);
  const extensions = ['bridge.raml', 'orders.raml'];
  const plain = await startWarm(lab, fixtureConfig(lab, url, { extensions }));
  const accounts = [
    { id: 'main', service: 'gandi', origin: url, credentials: { token: 'bench-token' }, rateLimit: false },
  ];
  const shipped = await startBridge(lab, shippedConfig(lab, { accounts }));
  const entrants = [
    { ...bridge, request: REQUEST, server: plain },
    { ...bridge, ...order, server: plain },
    { ...bridge, ...records, server: shipped },
  ];
  return { rows: (await race(entrants, sizes)).rows, targets: [] };
}
