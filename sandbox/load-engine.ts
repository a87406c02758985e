import { createRequire } from 'node:module';
import { StartError } from '../gateway/start-error.js';
import type { Engine } from './engine.js';

/** Loads the isolated-vm that fits this Node. There is no fallback: `node:vm` is not a sandbox. */
export function loadEngine(): Engine {
  const old = Number.parseInt(process.versions.node, 10) < 22;
  try {
    return createRequire(import.meta.url)(old ? 'isolated-vm' : 'isolated-vm-6');
  } catch (error) {
    const install = old
      ? 'Install python3, make and a C++ compiler, then run: npm install isolated-vm@5.0.4'
      : 'Run: npm install isolated-vm-6@npm:isolated-vm@6';
    const cause = error instanceof Error ? error.message.split('\n')[0] : error;
    throw new StartError(
      `This API has scripts, which need isolated-vm, and it did not load on Node ${process.versions.node} (${cause}).\n` +
        `${install}\nIf it is installed but was never built, or was built for another Node, run: npm rebuild`,
    );
  }
}
