import { expect, test } from 'vitest';
import { service, started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { proxySpec } from '../support/setup.js';
import { scrape } from './scrape.ts';

test('the metrics of workers are summed, and no count falls when one is stuck or dies', async () => {
  const peers = new Set();
  const url = await service(({ socket }, response) => {
    peers.add(socket.remotePort);
    response.writeHead(204).end();
  });
  const cwd = folder({
    'raml-bridge.yaml': 'spec: api.raml\nmetrics: { port: 0 }',
    'api.raml': proxySpec(url, '/a: { get: }'),
  });
  const gateway = await started(['serve', '--workers', '2'], { cwd });
  const [, metricsUrl] = await gateway.waitFor(/"metrics":"(.+?)"/);
  const pidOf = async (nth) => Number((await gateway.waitFor(new RegExp(`(?:"pid":(\\d+).*?){${nth}}`, 's')))[1]);

  let sent = 0;
  // Each worker keeps its own connection to the service.
  const reach = async (count) => {
    while (peers.size < count) {
      expect((await send(gateway.url, 'GET', '/a?stray=1', { headers: { connection: 'close' } })).status).toBe(204);
      expect(++sent).toBeLessThan(200);
    }
  };
  const counts = async () => {
    const series = await scrape(metricsUrl);
    return [
      'requests_total{route="GET /a",status="204"}',
      'request_duration_seconds_bucket{le="+Inf",route="GET /a"}',
      'service_calls_total{service="back",status="204"}',
      'dropped_variables_total{route="GET /a",direction="request"}',
    ].map((name) => series[name]);
  };

  const victim = await pidOf(2);
  await reach(2);
  await expect.poll(counts, { timeout: 20_000 }).toEqual(Array(4).fill(sent));
  process.kill(victim, 'SIGSTOP');
  const whileStuck = await counts().finally(() => process.kill(victim, 'SIGKILL'));
  await pidOf(3);
  expect([whileStuck, await counts()]).toEqual(Array(2).fill(Array(4).fill(sent)));
  await reach(3);
  await expect.poll(counts, { timeout: 20_000 }).toEqual(Array(4).fill(sent));

  gateway.child.kill('SIGTERM');
  expect((await gateway.ended).code).toBe(0);
});
