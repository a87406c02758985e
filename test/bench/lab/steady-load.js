import { setTimeout as sleep } from 'node:timers/promises';
import { Pool } from 'undici';

/**
 * Sends requests at a fixed rate, however slowly they are answered: wrk would wait for each answer, and so spare a
 * server that stalls. Gives the latencies' p50 and p99. `pool` comes from `connect`.
 */
export async function steadyLoad(pool, { target, headers }, perSecond, seconds) {
  const latencies = [];
  const running = [];
  const started = performance.now();
  const total = Math.round(perSecond * seconds);
  while (running.length < total) {
    const due = Math.min(total, ((performance.now() - started) * perSecond) / 1000);
    while (running.length < due) running.push(timed(pool, { method: 'GET', path: target, headers }, latencies));
    await sleep(1);
  }
  const failure = (await Promise.all(running)).find((outcome) => outcome !== 200);
  if (failure !== undefined) throw new Error(`A request ended with ${failure}`);
  latencies.sort((a, b) => a - b);
  const percentile = (share) => latencies[Math.ceil(total * share) - 1];
  return { p50Ms: percentile(0.5), p99Ms: percentile(0.99) };
}

/** A request that finds every connection busy waits here, and that counts in its latency. */
export function connect(server) {
  return new Pool(server.url, { connections: 32, headersTimeout: 10_000, bodyTimeout: 10_000 });
}

/** Gives the status, or the error. */
function timed(pool, options, latencies) {
  const sent = performance.now();
  let status;
  return new Promise((resolve) => {
    pool.dispatch(options, {
      onRequestStart() {},
      onResponseStart(_, received) {
        status = received;
      },
      onResponseData() {},
      onResponseEnd() {
        latencies.push(performance.now() - sent);
        resolve(status);
      },
      onResponseError: (_, error) => resolve(error),
    });
  });
}
