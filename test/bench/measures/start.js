import { fileURLToPath } from 'node:url';
import { fixtureConfig, shippedConfig, startBridge } from '../contenders/bridge.js';
import { freePort } from '../lab/http.js';
import { parserFilesLoaded } from '../lab/parser-files.js';
import { interleave, median, withSpread } from '../lab/rounds.js';
import { memoryOf } from '../lab/usage.js';

const EMPTY_FASTIFY = fileURLToPath(new URL('../contenders/empty-fastify.js', import.meta.url));

export async function start(lab, { starts }) {
  // A start calls no service, so nothing listens at this address.
  const fixture = fixtureConfig(lab, `http://127.0.0.1:${await freePort()}`);
  // This cold start fills the cache, and shows that the probe sees the parser when it does run.
  if ((await parserFilesLoaded(lab, fixture)) === 0) throw new Error('The probe did not see a cold start parse');
  const parserFiles = (await parserFilesLoaded(lab, fixture)) + (await parserFilesLoaded(lab, shippedConfig(lab)));

  const entrants = [
    { name: 'Empty Fastify server', start: () => startEmptyFastify(lab) },
    { name: 'Fixture, warm cache', start: () => startBridge(lab, fixture) },
    { name: 'Shipped API, first start', start: () => startBridge(lab, shippedConfig(lab)) },
  ];
  const samples = await interleave(entrants, starts, async (entrant) => {
    const server = await entrant.start();
    const memory = memoryOf(server).now;
    await server.stop();
    return { ms: server.startMs, memory };
  });
  const times = samples.map((own) => own.map(({ ms }) => ms));

  return {
    rows: entrants.map(({ name }, index) => ({
      Start: name,
      'ms to the first 200': withSpread(times[index]),
      'Memory MB': median(samples[index].map(({ memory }) => memory)).toFixed(0),
    })),
    targets: [
      ...entrants.slice(1).map(({ name }, index) => ({
        name: `${name}, against an empty Fastify server`,
        atMost: 3,
        value: median(times[index + 1]) / median(times[0]),
      })),
      { name: 'Files of the RAML parser that these starts load', atMost: 0, value: parserFiles },
    ],
  };
}

async function startEmptyFastify(lab) {
  const port = await freePort();
  return lab.serve({ command: [process.execPath, EMPTY_FASTIFY, String(port)], port, readyPath: '/healthz' });
}
