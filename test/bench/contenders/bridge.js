import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.js';
import { checkFiltered, checkReshaped, PUBLIC_URL } from '../fixture/workload.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

export const KEY = 'bench-key-0123456789';

/** A config for the fixture, with a data folder of its own: its first start is cold, and the later ones warm. */
export function fixtureConfig(lab, serviceUrl, { extensions = ['bridge.raml'], ...settings } = {}) {
  const inFixture = (file) => resolve(here('../fixture'), file);
  return writeConfig(lab, {
    publicUrl: PUBLIC_URL,
    spec: inFixture('api.raml'),
    extensions: extensions.map(inFixture),
    services: { mail: { baseUrl: `${serviceUrl}/v1` } },
    ...settings,
  });
}

/** A config for the shipped API, with an empty data folder. Its `accounts`, if any, are reached with `KEY`. */
export function shippedConfig(lab, settings = {}) {
  return writeConfig(lab, { ...(settings.accounts && { keys: [{ name: 'bench', key: KEY }] }), ...settings });
}

export async function startBridge(lab, config, env, flags = []) {
  const port = await freePort();
  const command = [process.execPath, here('../../../bin/raml-bridge.js'), 'serve', '--config', config, ...flags];
  return lab.serve({ command: [...command, '--port', String(port)], port, readyPath: '/healthz', env });
}

/** Starts from a filled cache, so that the parser's memory is in no figure. */
export async function startWarm(lab, config) {
  await (await startBridge(lab, config)).stop();
  return startBridge(lab, config);
}

export const bridge = {
  name: 'raml-bridge',
  work: 'rename, sandboxed alter, whitelist',
  start: (lab, serviceUrl) => startWarm(lab, fixtureConfig(lab, serviceUrl)),
  check: checkReshaped,
};

export const bridgeWithoutScript = {
  name: 'raml-bridge',
  work: 'rename, whitelist',
  start: (lab, url) => startWarm(lab, fixtureConfig(lab, url, { extensions: ['rename.raml'] })),
  check: checkFiltered,
};

function writeConfig(lab, settings) {
  const file = join(lab.folder('bridge'), 'raml-bridge.yaml');
  writeFileSync(file, JSON.stringify({ dataDir: 'data', ...settings }));
  return file;
}
