import type { Feature } from '../feature.js';
import { repeat } from '../repeat.js';
import { type Bulk, KIND, type Turn } from './bulk.js';
import { removeJobs, tidy } from './tidy.js';

const TURNS_AT_ONCE = 8;
const TIDY_EVERY_MS = 60_000;

export function createBulk(bulk: Bulk): Feature {
  const { jobs, store } = bulk.parts;
  const routes = () => import('./routes.js');
  jobs.define<Turn>(KIND, {
    run: async (turn, { signal }) => (await import('./run.js')).runTurn(bulk, turn, signal),
    concurrency: TURNS_AT_ONCE,
    retryMs: [1000, 5000, 20_000],
  });
  const { start, close } = repeat('tidying bulk jobs', TIDY_EVERY_MS, (signal) => tidy(bulk, signal), bulk.logger);

  return {
    routes: {
      'GET /v1/bulk': async (request) => (await routes()).listJobs(bulk, request),
      'POST /v1/bulk': async (request) => (await import('./submit.js')).submit(bulk, request),
      'GET /v1/bulk/{id}': async (request) => (await routes()).readJob(bulk, request),
      'DELETE /v1/bulk/{id}': async (request) => (await routes()).cancelJob(bulk, request),
    },
    forgetTenant: async (tenant) => removeJobs(await store.open(), { tenant }),
    start,
    close,
  };
}
