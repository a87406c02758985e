import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startBridge } from '../contenders/bridge.js';
import { get } from './http.js';

const PROBE = fileURLToPath(new URL('parser-probe.cjs', import.meta.url));

/** For a gateway started with `env`, `count()` says how many of the RAML parser's files it has run, in any thread. */
export function parserProbe(lab) {
  const record = join(lab.folder('probe'), 'loaded.txt');
  writeFileSync(record, '');
  return {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(PROBE)}`, PARSER_PROBE_FILE: record },
    count: () => readFileSync(record, 'utf8').split('\n').length - 1,
  };
}

/** How many a gateway runs to start and to publish its docs. */
export async function parserFilesLoaded(lab, config) {
  const probe = parserProbe(lab);
  const gateway = await startBridge(lab, config, probe.env);
  await get(`${gateway.url}/docs/openapi.json`);
  await gateway.stop();
  return probe.count();
}
