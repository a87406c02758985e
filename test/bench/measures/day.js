import assert from 'node:assert/strict';
import { fileURLToPath } from 'node:url';
import { Client } from 'undici';
import { simulators } from '#simulators/index.js';
import { freePort } from '../../support/free-port.js';
import { KEY, shippedConfig, startBridge } from '../contenders/bridge.js';
import { get } from '../lab/http.js';

const SERVICES = ['gandi', 'cloudflare', 'namecom'];
const STEP_SECONDS = 10;

/** What a team does, as `[every so many seconds, method, path, body]`. `turn` counts the times. */
const workload = (samples) => [
  [10, () => ['GET', '/domains']],
  [30, () => ['GET', '/zones']],
  ...samples.map(({ zone }) => [30, () => ['GET', `/zones/${zone}/records`]]),
  [600, (turn) => ['GET', `/domains/${samples[turn % 3].domain}`]],
  [1800, (turn) => ['PUT', `/zones/${samples[turn % 3].zone}/records/bench/TXT`, { values: [`turn ${turn}`] }]],
  [3600, (turn) => ['PATCH', `/domains/${samples[0].domain}`, { auto_renew: turn % 2 === 0 }]],
];

/** The vendor calls of a day, in simulated time, against those of the same requests with no cache and no sync. */
export async function day(lab, { hours }) {
  const stored = await live(lab, hours, { startDelay: '0s' }, {});
  // With nothing kept, every hour costs the same.
  const direct = await live(lab, 1, { every: 'off' }, { 'cache-control': 'no-cache' });
  const row = (name, { requests, calls }, times) => ({
    [`In ${hours} hours`]: name,
    Requests: (requests * times).toLocaleString('en'),
    'Vendor calls': (calls * times).toLocaleString('en'),
  });
  return {
    rows: [row('With no cache and no sync', direct, hours), row('With both', stored, 1)],
    targets: [
      {
        name: '% of vendor calls saved in a day',
        atLeast: 95,
        value: 100 * (1 - stored.calls / (direct.calls * hours)),
      },
    ],
  };
}

async function live(lab, hours, sync, headers) {
  const vendors = await Promise.all(
    SERVICES.map((name) =>
      simulators.find(({ service }) => service === name).start({ sample: true, rateLimit: false }),
    ),
  );
  try {
    const accounts = vendors.map(({ origin, credentials }, index) => {
      const service = SERVICES[index];
      return { id: service, service, origin, credentials, rateLimit: false };
    });
    const clockPort = await freePort();
    const clock = JSON.stringify(fileURLToPath(new URL('../lab/clock.cjs', import.meta.url)));
    const env = { CLOCK_PORT: clockPort, NODE_OPTIONS: `--require ${clock}` };
    const server = await startBridge(lab, shippedConfig(lab, { accounts, sync }), env);
    const client = new Client(server.url);
    const api = async (method, path, body) => {
      const all = { authorization: `Bearer ${KEY}`, 'content-type': 'application/json', ...headers };
      const answer = await client.request({ method, path: `/v1${path}`, headers: all, body: JSON.stringify(body) });
      const json = await answer.body.json();
      assert.ok(answer.statusCode === 200 && !json.stale && !json.errors?.length, `${path}: ${JSON.stringify(json)}`);
      return json;
    };

    const habits = workload(vendors.map(({ sample }) => sample));
    const totals = { requests: 0, calls: 0 };
    const startedAt = Date.now();
    for (let second = 0; second < hours * 3600; second += STEP_SECONDS) {
      for (const [every, request] of habits.filter(([every]) => second % every === 0)) {
        await api(...request(second / every));
        totals.requests++;
      }
      await get(`http://127.0.0.1:${clockPort}/${STEP_SECONDS * 1000}`);
      for (const { requests } of vendors) totals.calls += requests.splice(0).length;
    }
    if (sync.every !== 'off') {
      const oldest = Math.min(...(await api('GET', '/syncs')).items.map(({ synced_at }) => Date.parse(synced_at)));
      assert.ok(oldest > startedAt + (hours - 6.1) * 3_600_000, 'The schedule did not keep up with the clock');
    }
    await Promise.all([client.close(), server.stop()]);
    return totals;
  } finally {
    await Promise.all(vendors.map(({ close }) => close()));
  }
}
