import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startBridge } from '../contenders/bridge.js';
import { get } from './http.js';

const PROBE = fileURLToPath(new URL('parser-probe.cjs', import.meta.url));

/** How many of the RAML parser's files a gateway runs, in any thread, to start and to publish its docs. */
export async function parserFilesLoaded(lab, config) {
  const record = join(lab.folder('probe'), 'loaded.txt');
  writeFileSync(record, '');
  const gateway = await startBridge(lab, config, {
    NODE_OPTIONS: `--require ${JSON.stringify(PROBE)}`,
    PARSER_PROBE_FILE: record,
  });
  await get(`${gateway.url}/docs/openapi.json`);
  await gateway.stop();
  return readFileSync(record, 'utf8').split('\n').length - 1;
}
