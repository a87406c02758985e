import { expect, test } from 'vitest';
import { BEARER, caller, callsSpec, KEY, stopClock } from '../support/calls.js';
import { reply } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';
import { until } from '../support/until.js';

const calls = { read: { path: '/read', safe: true }, get: { path: '/get' }, check: { path: '/check' } };
const hourly = (limit, more) => ({ limit, per: '1h', ...more });
const LIMITS = {
  quick: { limit: 2, per: '300ms' },
  several: [hourly(3), hourly(1, { calls: ['check'] })],
  single: hourly(1),
  touchy: hourly(3, { counts: 'errors', by: 'address' }),
  both: [hourly(1, { counts: 'errors' }), { limit: 2, per: '300ms' }],
  free: [],
  down: hourly(1, { counts: 'errors' }),
};
const targets = `/safe: { post: { (x-proxy-target): { service: flaky, safe: true }, responses: { 204: } } }
/unsafe: { get: { (x-proxy-target): { service: flaky }, responses: { 204: } } }
`;
const envelope = `if ($.body?.failed) $.fail(422, 'invalid-value', 'No.');
if ($.body?.wait) $.fail(429, 'rate-limited', 'Later.', { retry_after: $.body.wait });`;

const { bridge, service } = useBridge((baseUrl) => {
  const services = {
    ...Object.fromEntries(
      Object.entries(LIMITS).map(([name, rateLimit]) => [
        name,
        { baseUrl, credentials: ['t'], calls, envelope, rateLimit },
      ]),
    ),
    flaky: { baseUrl, calls },
    slow: { baseUrl, calls, timeout: '300ms' },
    hanging: { baseUrl, calls, timeout: '300ms', breaker: { failures: 5, pause: '1m' } },
    shy: { baseUrl, calls, envelope, breaker: { failures: 1, pause: '1m' } },
    brittle: { baseUrl, calls, breaker: { failures: 2, pause: '1m' } },
  };
  const account = (id, more) => ({ id, service: id.split('-')[0], credentials: { t: 'a-token' }, ...more });
  const plain = [
    'quick',
    'several',
    'both',
    'down',
    'single-1',
    'single-2',
    'touchy-1',
    'touchy-2',
    'free-1',
    'free-2',
    'free-3',
    'free-4',
    'free-5',
    'free-6',
    'free-7',
  ];
  return {
    files: { 'api.raml': callsSpec(services, targets) },
    config: {
      keys: [{ name: 'all', key: KEY }],
      limits: { scriptTime: '5s' },
      accounts: [
        ...plain.map((id) => account(id)),
        account('single-lifted', { rateLimit: false }),
        account('single-replaced', { rateLimit: hourly(2) }),
      ],
    },
  };
});
const call = (id, name = 'get') => caller(bridge)(id.includes('-') ? `${id.split('-')[0]}?account=${id}` : id, name);
const together = async (ids) => (await Promise.all(ids.map((id) => call(id)))).map(({ status }) => status).sort();

/** Answers with these statuses in turn, the last from then on. 0 breaks the connection. */
function answerInTurn(...statuses) {
  service.handle((_, response) => {
    const status = statuses[service.requests.length - 1] ?? statuses.at(-1);
    if (status === 0) response.destroy();
    else reply(response, status, {});
  });
}

test('calls past a short limit queue, and the service never sees more than the limit', async () => {
  const times = [];
  service.handle((_, response) => {
    times.push(Date.now());
    reply(response, 200, {});
  });
  expect(await together(Array(5).fill('quick'))).toEqual(Array(5).fill(200));
  for (const [index, time] of times.slice(2).entries()) expect(time - times[index]).toBeGreaterThanOrEqual(300);
});

test('a call needs a place in each bucket that counts it, and a refused one takes none', async () => {
  const advance = stopClock();
  service.answer(200, {});
  const statuses = [];
  for (const name of ['check', 'check', 'get', 'get']) statuses.push((await call('several', name)).status);
  expect(statuses).toEqual([200, 429, 200, 200]);
  advance(600_000);
  const refused = await call('several');
  expectProblem(refused, 429, 'rate-limited');
  expect([refused.headers['retry-after'], service.requests.length]).toEqual(['3000', 3]);
  advance(3_000_000);
  expect((await call('several', 'check')).status).toBe(200);
});

test('a full bucket is a 429 without waiting for the calls that are out, and only for its own account', async () => {
  let held = null;
  service.handle((_, response) => {
    if (held) reply(response, 200, {});
    else held = response;
  });
  const first = call('single-1');
  await until(() => held);
  expectProblem(await call('single-1'), 429, 'rate-limited');
  expect((await call('single-2')).status).toBe(200);
  reply(held, 200, {});
  expect((await first).status).toBe(200);
});

test("the config lifts or replaces an account's limits", async () => {
  service.answer(200, {});
  expect(await together(Array(3).fill('single-lifted'))).toEqual([200, 200, 200]);
  expect(await together(Array(3).fill('single-replaced'))).toEqual([200, 200, 429]);
});

test('a bucket of errors lets any number succeed, and is not overrun by failures of two accounts at once', async () => {
  const crowd = Array(4).fill(['touchy-1', 'touchy-2']).flat();
  const slowly = (body) => service.handle((_, response) => setTimeout(() => reply(response, 200, body), 50));
  slowly({});
  expect(await together(crowd)).toEqual(Array(8).fill(200));
  slowly({ failed: true });
  expect(await together(crowd)).toEqual([422, 422, 422, 429, 429, 429, 429, 429]);
  expect(service.requests).toHaveLength(3);
});

test('waiting for a place among the errors does not use up the queue time of another bucket', async () => {
  service.handle((_, response) => setTimeout(() => reply(response, 200, {}), service.requests.length === 1 ? 2200 : 0));
  expect(await together(['both', 'both', 'both'])).toEqual([200, 200, 200]);
});

test.each([
  ['free-1', 429, () => '120', 120],
  ['free-2', 503, () => new Date(Date.now() + 90_000).toUTCString(), 90],
  ['free-3', 429, () => '999999', 3600],
])("%s is paused by a %i's Retry-After, for an hour at most", async (id, status, asked, seconds) => {
  const advance = stopClock(Date.parse('2030-01-01T00:00:00Z'));
  service.answer(status, {}, { 'retry-after': asked() });
  await call(id, 'read');
  const paused = await call(id, 'read');
  expectProblem(paused, 429, 'rate-limited');
  expect([paused.headers['retry-after'], service.requests.length]).toEqual([String(seconds), 1]);
  advance(seconds * 1000);
  service.answer(200, {});
  expect((await call(id)).status).toBe(200);
});

test.each([
  ['free-5', 119.2, '120'],
  ['free-6', 'soon', '30'],
])("%s is paused by its envelope's retry_after, %j, if that is a number of seconds", async (id, wait, seconds) => {
  stopClock(Date.parse('2030-01-01T00:00:00Z'));
  service.answer(429, { wait }, { 'retry-after': '30' });
  const answers = [await call(id, 'read'), await call(id, 'read')];
  expect(answers.map(({ status, headers }) => `${status} ${headers['retry-after']}`)).toEqual(
    Array(2).fill(`429 ${seconds}`),
  );
  expect(service.requests).toHaveLength(1);
});

test('a safe call waits out a short Retry-After', async () => {
  const times = [];
  service.handle((_, response) =>
    reply(response, times.push(Date.now()) === 1 ? 429 : 200, {}, { 'retry-after': '1' }),
  );
  expect((await call('free-4', 'read')).status).toBe(200);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
});

test.each([
  ['read', [0, 503, 200], 200],
  ['read', [500, 502, 504], 502],
  ['read', [404], 404],
  ['read', [501], 502],
  ['get', [503], 502],
  ['get', [429], 429],
  ['get', [0], 504],
])('only a safe call is retried, and only twice: %s meets %j and ends in %i', async (name, statuses, status) => {
  answerInTurn(...statuses);
  expect([(await call('flaky', name)).status, service.requests.length]).toEqual([status, statuses.length]);
});

test('a target is retried if it is marked safe, whatever its method', async () => {
  answerInTurn(503, 204);
  expect((await bridge.send('POST', '/safe', { headers: BEARER })).status).toBe(204);
  answerInTurn(503, 204);
  expectProblem(await bridge.send('GET', '/unsafe', { headers: BEARER }), 502, 'service-error');
});

test('a timeout is not retried', async () => {
  service.handle(() => {});
  expectProblem(await call('slow', 'read'), 504, 'service-timeout');
  expect(service.requests.length).toBeLessThan(2);
});

test('failures in a row open the breaker; after the pause one call tries, and closes it by succeeding', async () => {
  const advance = stopClock();
  answerInTurn(500, 404, 500, 0);
  for (let count = 0; count < 4; count++) await call('brittle');
  const skipped = await call('brittle');
  expectProblem(skipped, 502, 'service-unreachable');
  expect([skipped.headers['retry-after'], service.requests.length]).toEqual(['60', 4]);

  advance(60_000);
  let held = null;
  service.handle((_, response) => {
    held = response;
  });
  const trial = call('brittle');
  await until(() => held);
  expectProblem(await call('brittle'), 502, 'service-unreachable');
  reply(held, 200, {});
  await trial;
  service.answer(200, {});
  expect(await together(['brittle', 'brittle'])).toEqual([200, 200]);
});

test("a service's own failures use up no place among the errors", async () => {
  answerInTurn(503, 503, 200);
  expect((await call('down', 'read')).status).toBe(200);
});

test('a service that hangs is skipped after two timeouts', async () => {
  service.handle(() => {});
  for (const _ of [1, 2]) expectProblem(await call('hanging', 'read'), 504, 'service-timeout');
  expectProblem(await call('hanging', 'read'), 502, 'service-unreachable');
});

test("an envelope's 429 with retry_after pauses the account whatever the status was", async () => {
  stopClock(Date.parse('2030-01-01T00:00:00Z'));
  service.answer(405, { wait: 60 });
  for (const answer of [await call('free-7', 'get'), await call('free-7', 'get')]) {
    expect([answer.status, answer.headers['retry-after']]).toEqual([429, '60']);
  }
  expect(service.requests).toHaveLength(1);
});

test("an envelope's 429 with retry_after is no failure to the breaker", async () => {
  service.answer(503, { wait: 0.001 });
  expectProblem(await call('shy', 'get'), 429, 'rate-limited');
  expectProblem(await call('shy', 'get'), 429, 'rate-limited');
  expect(service.requests).toHaveLength(2);
});
