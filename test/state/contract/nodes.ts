import { rmSync } from 'node:fs';
import { pino } from 'pino';
import { afterAll, beforeAll } from 'vitest';
import { defaultConfig } from '#gateway/config/default-config.js';
import { createState } from '#gateway/state/state.js';
import { createBackend, ON_SERVERS } from '../../support/backends.js';
import { writeFiles } from '../../support/write-files.js';

export const LEASE_MS = 1500;
export const LOCK_WAIT_MS = 1500;

/**
 * One gateway's state for a whole test file. On the servers `a` and `b` are two nodes, and otherwise they are one.
 * `another()` is a further process on the same data. All are filled in before the first test.
 */
export function useNodes() {
  const nodes = { a: {}, b: {}, settings: {}, another: null };
  const started = [];
  let backend = null;
  let dir = '';

  beforeAll(async () => {
    backend = await createBackend();
    dir = writeFiles({});
    const config = { ...defaultConfig(dir), ...backend.settings };
    config.limits.serviceTimeMs = LOCK_WAIT_MS;
    nodes.another = async (role) => {
      const state = await createState(config, pino({ level: 'silent' }), { leaseMs: LEASE_MS, ...role });
      started.push(state);
      return state;
    };
    Object.assign(nodes.settings, backend.settings);
    Object.assign(nodes.a, await nodes.another());
    Object.assign(nodes.b, ON_SERVERS ? await nodes.another() : nodes.a);
  });
  afterAll(async () => {
    for (const state of started) await state.jobs.close().then(state.close);
    await backend?.drop();
    rmSync(dir, { recursive: true, force: true });
  });
  return { ...nodes, another: (role) => nodes.another(role) };
}

/** Work that ends when the test says so. `began` resolves once `run` has been called. */
export function gate() {
  const [beginning, ending] = [deferred(), deferred()];
  return {
    began: beginning.promise,
    open: ending.resolve,
    run(given) {
      beginning.resolve(given);
      return ending.promise;
    },
  };
}

function deferred() {
  let resolve = null;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}
