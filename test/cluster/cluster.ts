import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { BIN, launch, urlOf } from '../cli/binary.js';
import { createBackend } from '../support/backends.js';
import { BEARER, KEY } from '../support/calls.js';
import { send } from '../support/client.js';
import { writeFiles } from '../support/write-files.js';

const COMPILED = '.raml-bridge/compiled';

/** Nodes of one gateway, each a process with a folder of its own. `servers` names others than the suite's. */
export async function createCluster({ config = {}, files = {}, servers } = {}) {
  const backend = await createBackend(servers);
  const settings = { ...backend.settings, masterKey: 'ab'.repeat(32), keys: [{ name: 'test', key: KEY }], ...config };
  const nodes = [];

  /** A process that may or may not come to serve. */
  const spawn = (changes, flags = []) => {
    const cwd = writeFiles({ ...files, 'raml-bridge.yaml': JSON.stringify({ ...settings, ...changes }) });
    // It starts with what the first node has compiled, which is most of the time that a start takes.
    const compiled = nodes[0] && join(nodes[0].cwd, COMPILED);
    if (compiled && existsSync(compiled)) cpSync(compiled, join(cwd, COMPILED), { recursive: true });
    const launched = launch(process.execPath, ['--no-node-snapshot', BIN, 'serve', '--port', '0', ...flags], { cwd });
    nodes.push({ ...launched, cwd });
    return nodes.at(-1);
  };

  return {
    settings,
    spawn,
    /** Its `api` sends the config's key, unless `headers` have another. */
    async start(changes, flags) {
      const launched = spawn(changes, flags);
      const url = await urlOf(launched);
      const api = (method, path, json, headers) =>
        send(url, method, path, { json, headers: { ...BEARER, ...headers } });
      return { ...launched, url, api };
    },
    async close() {
      await Promise.all(nodes.map((node) => node.kill()));
      for (const { cwd } of nodes) rmSync(cwd, { recursive: true, force: true });
      await backend.drop();
    },
  };
}
