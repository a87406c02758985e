import { readFileSync, writeFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBridge } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { manyRoutesConfig } from '../fixture/many-routes.js';
import { checkFiltered, ITEMS, PUBLIC_URL, REQUEST } from '../fixture/workload.js';
import { send } from '../lab/http.js';
import { parserProbe } from '../lab/parser-files.js';
import { medianRatio, withSpread } from '../lab/rounds.js';

const ROUTES = 300;
const PATIENCE_MS = 60_000;

/** How soon an edit to a file of annotations shows in the answers, against compiling the same API from nothing. */
export async function reload(lab, { starts }) {
  const service = await startListService(lab);
  const config = manyRoutesConfig(lab, service.url, ROUTES);
  const [extension] = JSON.parse(readFileSync(config, 'utf8')).extensions;
  const original = readFileSync(extension, 'utf8');
  const probe = parserProbe(lab);
  const gateway = await startBridge(lab, config, probe.env, ['--watch']);
  const parsedAtStart = probe.count();
  if (parsedAtStart === 0) throw new Error('The probe did not see a cold start parse');

  const [compiles, edits] = [[], []];
  for (let round = 0; round < starts; round++) {
    compiles.push(await coldCompileMs(lab, manyRoutesConfig(lab, service.url, ROUTES)));
    // Each round's text is new, so that no Plan comes from the cache.
    const saved = performance.now();
    writeFileSync(extension, original.replace('$.url(alias.source)', `$.link('edit-${round}')`));
    await awaitReloads(gateway, round + 1);
    const answer = await send(gateway.url, REQUEST);
    edits.push(performance.now() - saved);
    checkFiltered(answer, ITEMS, () => ({ href: `${PUBLIC_URL}/v1/edit-${round}` }));
  }

  return {
    rows: [
      { [`At ${ROUTES} routes`]: 'A cold compile', ms: withSpread(compiles) },
      { [`At ${ROUTES} routes`]: 'From saving an annotation to the new answer', ms: withSpread(edits) },
    ],
    targets: [
      {
        name: `An edited annotation goes live, against a cold compile of ${ROUTES} routes`,
        atMost: 0.1,
        value: medianRatio(edits, compiles),
      },
      { name: 'Files of the RAML parser that these edits load', atMost: 0, value: probe.count() - parsedAtStart },
    ],
  };
}

/** A start with an empty cache, less one with a full cache. */
async function coldCompileMs(lab, config) {
  const startMs = async () => {
    const server = await startBridge(lab, config);
    await server.stop();
    return server.startMs;
  };
  return (await startMs()) - (await startMs());
}

/** It reads the log, since requests that asked again and again would take the core from the compile. */
async function awaitReloads({ logFile }, count) {
  for (const end = performance.now() + PATIENCE_MS; performance.now() < end; await sleep(2)) {
    if (readFileSync(logFile, 'utf8').split('Reloaded: ').length > count) return;
  }
  throw new Error(`The edit did not go live\n${readFileSync(logFile, 'utf8').slice(-2000)}`);
}
