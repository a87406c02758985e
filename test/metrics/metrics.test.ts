import { expect, test } from 'vitest';
import { load, refusal } from '../config/load.ts';
import { startBridge } from '../support/bridge.js';
import { send } from '../support/client.js';
import { blocksOf, readPage } from '../support/manual.js';
import { reply } from '../support/service.js';
import { proxySpec, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';
import { scrape } from './scrape.ts';

const PAGE = readPage('docs/monitoring.md');
const answering = (actions) => `{ responses: { 200: { body: Thing, (x-proxy-actions): ${actions} } } }`;
const { service, bridge } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `types:
  Part: { properties: { id: } }
  Thing: { properties: { name:, parts: "Part[]" } }
/things/{id}:
  get: { responses: { 200: { body: Thing } } }
  post: { queryParameters: { page?: }, body: { application/json: Thing, application/x-www-form-urlencoded: Thing } }
/renamed: { get: ${answering('{ rename: { body.title: name }, remove: [body.cost] }')} }
/scripted: { get: ${answering('{ alter: "$.body.name = $.body.title;" }')} }
/whole: { get: ${answering('{ alter: "$.body.name = $.body.title; $.headers.a = $.status;" }')} }
/flow:
  get:
    responses: { 200: { body: Thing } }
    (x-proxy-flow): { service: self, script: "const { body } = await $.call('GET /renamed'); $.reply(200, { ...body, more: 1 });" }
`,
    ),
  },
  config: { metrics: { port: 0 } },
}));

/** By how much each series whose name matches has risen while `act` ran. */
async function rise(pattern, act) {
  const before = await scrape(bridge.metricsUrl);
  await act();
  const changes = Object.entries(await scrape(bridge.metricsUrl)).map(([name, value]) => [
    name,
    value - (before[name] ?? 0),
  ]);
  return Object.fromEntries(changes.filter(([name, change]) => pattern.test(name) && change !== 0));
}
const drops = (route, direction) => `dropped_variables_total{route="${route}",direction="${direction}"}`;

test('requests count by documented route and calls by service, so that callers add no series', async () => {
  service.handle(({ url }, response) => (url.endsWith('lost') ? response.destroy() : reply(response, 200, {})));
  const risen = await rise(/^(?:request|service).*_(?:total|count)\{/, async () => {
    for (const n of [1, 2, 3]) for (const path of [`/things/${n}`, `/stray/${n}`]) await bridge.send('GET', path);
    await bridge.send('POST', '/things/lost');
    await bridge.send('GET', '/readyz');
  });
  expect(risen).toEqual({
    'requests_total{route="GET /things/{id}",status="200"}': 3,
    'requests_total{route="none",status="404"}': 3,
    'requests_total{route="POST /things/{id}",status="502"}': 1,
    'requests_total{route="GET /readyz",status="200"}': 1,
    'request_duration_seconds_count{route="GET /things/{id}"}': 3,
    'request_duration_seconds_count{route="none"}': 3,
    'request_duration_seconds_count{route="POST /things/{id}"}': 1,
    'request_duration_seconds_count{route="GET /readyz"}': 1,
    'service_calls_total{service="back",status="200"}': 3,
    'service_calls_total{service="back",status="service-unreachable"}': 1,
    'service_call_duration_seconds_count{service="back"}': 4,
  });
});

test('a request shows as running, and then its time in seconds is what the log has', async () => {
  let [held, answer] = [];
  service.handle((_, response) => (held = response));
  const risen = await rise(/^request_duration_seconds_sum/, async () => {
    const answered = bridge.send('GET', '/things/1');
    await until(() => held);
    expect((await scrape(bridge.metricsUrl)).requests_running).toBe(1);
    reply(held, 200, {});
    answer = await answered;
  });
  expect(Object.values(risen)).toEqual([expect.closeTo((await bridge.logOf(answer)).ms / 1000, 3)]);
});

test.each([
  ['/things/1', {}, { [drops('GET /things/{id}', 'response')]: 4 }],
  ['/renamed', { name: 'a b' }, { [drops('GET /renamed', 'response')]: 2 }],
  ['/scripted', { name: 'a b' }, { [drops('GET /scripted', 'response')]: 4 }],
  ['/whole', { name: 'a b' }, { [drops('GET /whole', 'response')]: 4 }],
  ['/flow', { name: 'a b' }, { [drops('GET /renamed', 'response')]: 2, [drops('GET /flow', 'response')]: 1 }],
])('what %s drops after its actions is counted, and the caller sees nothing of it', async (path, kept, expected) => {
  service.answer(200, {
    title: 'a b',
    cost: { net: 1, tax: 2 },
    parts: [
      { id: '1', lot: 1 },
      { id: '2', lot: 2 },
    ],
  });
  const risen = await rise(/^dropped/, async () => {
    const { body, headers } = await bridge.send('GET', path);
    expect(body).toEqual({ ...kept, parts: [{ id: '1' }, { id: '2' }] });
    expect(Object.keys(headers).sort().join()).toBe('connection,content-length,content-type,date,x-request-id');
  });
  expect(risen).toEqual(expected);
});

test.each([
  [0, '?page=1', { json: { name: 'a' } }],
  [3, '?page=1&debug=1', { json: { name: { first: 'a' }, admin: true } }],
  [
    2,
    '',
    { body: 'name=a&admin=1&parts=[{"lot":1}]', headers: { 'content-type': 'application/x-www-form-urlencoded' } },
  ],
])("%i of a request's variables are dropped", async (count, query, options) => {
  service.answer(204);
  const risen = await rise(/^dropped/, () => bridge.send('POST', `/things/1${query}`, options));
  expect(risen).toEqual(count > 0 ? { [drops('POST /things/{id}', 'request')]: count } : {});
});

test('a count of drops is there before the first, and a reload resets none', async () => {
  expect((await scrape(bridge.metricsUrl))[drops('GET /flow', 'request')]).toBe(0);
  expect(await rise(/./, async () => (await bridge.prepare(bridge)).commit())).toEqual({});
});

test('metrics and routes keep to their own ports', async () => {
  const answers = [await bridge.send('GET', '/metrics'), await send(bridge.metricsUrl, 'GET', '/things/1')];
  expect(answers.map(({ status }) => status)).toEqual([404, 404]);
});

test("the manual's config is accepted, and its table has every metric", async () => {
  expect(load(blocksOf(PAGE, 'yaml')[0]).config.metrics).toEqual({ host: '127.0.0.1', port: 9464 });
  const { text } = await send(bridge.metricsUrl, 'GET', '/metrics');
  expect(text.match(/(?<=^# TYPE )raml_bridge_\w+/gm)).toEqual(PAGE.match(/(?<=^\| `)raml_bridge_\w+/gm));
  expect(text).toMatch(/^process_resident_memory_bytes [1-9]/m);
});

test('a port that is missing or in use stops the start, and names the setting', async () => {
  expect(refusal('metrics:')).toContain('metrics needs "port"');
  const config = { metrics: { port: new URL(bridge.url).port } };
  await expect(startBridge({ files: { 'api.raml': proxySpec(service.url, '') }, config })).rejects.toThrow(
    /in use.* in "metrics"/,
  );
});
