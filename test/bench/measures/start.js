import { freePort } from '../../support/free-port.js';
import { fixtureConfig, shippedConfig, startBridge } from '../contenders/bridge.js';
import { parserFilesLoaded } from '../lab/parser-files.js';
import { EMPTY_FASTIFY, timeStarts } from '../lab/starts.js';

export async function start(lab, { starts }) {
  // A start calls no service, so nothing listens at this address.
  const fixture = fixtureConfig(lab, `http://127.0.0.1:${await freePort()}`);
  // This cold start fills the cache, and shows that the probe sees the parser when it does run.
  if ((await parserFilesLoaded(lab, fixture)) === 0) throw new Error('The probe did not see a cold start parse');
  const parserFiles = (await parserFilesLoaded(lab, fixture)) + (await parserFilesLoaded(lab, shippedConfig(lab)));

  const ours = [
    { name: 'Fixture, warm cache', start: () => startBridge(lab, fixture) },
    { name: 'Shipped API, first start', start: () => startBridge(lab, shippedConfig(lab)) },
  ];
  const { rows, ratio } = await timeStarts(lab, [EMPTY_FASTIFY, ...ours], starts);
  return {
    rows,
    targets: [
      ...ours.map((entrant) => ({
        name: `${entrant.name}, against an empty Fastify server`,
        atMost: 3,
        value: ratio(entrant, EMPTY_FASTIFY),
      })),
      { name: 'Files of the RAML parser that these starts load', atMost: 0, value: parserFiles },
    ],
  };
}
