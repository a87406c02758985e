import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { ANY, KEYED_SPEC } from '../support/calls.js';
import { send } from '../support/client.js';
import { scratch } from '../support/scratch.ts';
import { until } from '../support/until.js';
import { run } from './binary.js';
import { service, started } from './started.ts';

const project = (baseUrl, { route = '', back = '' } = {}) =>
  folder({
    'raml-bridge.yaml': JSON.stringify({
      spec: 'api.raml',
      keys: [{ name: 'a', key: 'key-0123456789abcdef' }],
      services: { back: { baseUrl } },
      // The tests share what is compiled.
      dataDir: scratch,
    }),
    'api.raml': `${KEYED_SPEC}(x-proxy-services): { back: { ${back} } }
(x-proxy-target): { service: back }
/things:
  get: { securedBy: [null], responses: { 200: { body: ${ANY} } } }
  /{id}: { ${route} }
/keyed: { get: }`,
  });
const NOWHERE = 'http://127.0.0.1:9';

test('each worker takes connections, and one that dies is replaced, after a longer pause each time', async () => {
  const peers = new Set();
  const baseUrl = await service(({ socket }, response) => {
    peers.add(socket.remotePort);
    response.writeHead(200, { 'content-type': 'application/json' }).end('[]');
  });
  const gateway = await started(['serve', '--workers', '2'], { cwd: project(baseUrl) });
  const pidOf = async (nth) => Number((await gateway.waitFor(new RegExp(`(?:"pid":(\\d+).*?){${nth}}`, 's')))[1]);
  const get = async () => (await send(gateway.url, 'GET', '/things', { headers: { connection: 'close' } })).status;
  // Each worker keeps its own connection to the service.
  const reached = (count) => until(async () => (await get()) === 200 && peers.size >= count);

  await pidOf(2);
  await reached(2);
  process.kill(await pidOf(2), 'SIGKILL');
  process.kill(await pidOf(3), 'SIGKILL');
  await pidOf(4);
  await reached(3);

  gateway.child.kill('SIGTERM');
  const { code, stdout } = await gateway.ended;
  const deaths = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ pause_ms }) => pause_ms);
  expect(deaths).toMatchObject([100, 200].map((pause_ms) => ({ pause_ms, reason: 'A worker ended with SIGKILL.' })));
  expect(code).toBe(0);
});

test('"auto" is a worker for each core', async () => {
  const cores = availableParallelism();
  const gateway = await started(['serve', '--workers', 'auto'], { cwd: project(NOWHERE) });
  await gateway.waitFor(new RegExp(`(?:"listening".*?){${cores}}`, 's'));
  gateway.child.kill('SIGTERM');
  expect((await gateway.ended).stdout.match(/"listening"/g)).toHaveLength(cores);
});

test('a failure at the start is told once, and is not tried again', async () => {
  const { port } = new URL(await service(() => {}));
  const { code, stderr } = await run(['serve', '--workers', '3', '--port', port], { cwd: project(NOWHERE) });
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^Cannot listen on .* the port is in use.*\n$/)]);
});

test.each([
  ['rate limits', () => project(NOWHERE, { back: 'rateLimit: { limit: 1, per: 1s }' })],
  [
    'locks, cache and idempotency keys',
    () =>
      project(NOWHERE, { route: 'get: { (x-proxy-cache): 1m }, put: { (x-proxy-lock): all, (x-proxy-idempotent): }' }),
  ],
  ['users and jobs', () => folder({ 'raml-bridge.yaml': '' })],
])('without Redis, workers are refused for a gateway with %s', async (needs, make) => {
  const { code, stderr } = await run(['serve', '--workers', '2', '--port', '0'], { cwd: make() });
  expect([code, stderr]).toEqual([1, expect.stringMatching(`share this gateway's ${needs}.* takes Redis`)]);
});

test.each(['0', '1.5', '1000'])('--workers %s is refused', async (count) => {
  const { code, stderr } = await run(['serve', '--workers', count]);
  expect([code, stderr]).toEqual([1, expect.stringContaining('a number from 1 to 256')]);
});
