import cluster, { type Worker } from 'node:cluster';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import type { Project } from '../../edition.js';
import { createLog } from '../../server/log.js';
import { StartError } from '../../start-error.js';
import type { Swap } from '../reload/reloader.js';
import { followLife, type Life } from './life.js';
import type { ToWorker } from './protocol.js';
import { refuseUnshared } from './shared-needs.js';
import { swapAll } from './swap-all.js';

const FIRST_PAUSE_MS = 100;
/** A worker that lives this long has done no wrong, and none is replaced more slowly. */
const STEADY_MS = 10_000;
/** Past the drain time, after which a worker that has not stopped is killed. */
const GRACE_MS = 5000;

/** Runs the gateway in `count` processes that share its ports, keeps it at that many until `stopped`, and lets them drain. */
export async function runWorkers(
  original: Project,
  count: number,
  stopped: Promise<void>,
  serving: (url: string, swap: Swap) => void,
): Promise<void> {
  refuseUnshared(original);
  const { config } = original;
  let project = original;
  let swapping: Promise<unknown> | undefined;
  const ordered = new WeakSet<Worker>();
  const { logger, flush } = createLog(config.log);
  const scraped = config.metrics && (await (await import('./worker-metrics.js')).serveWorkersMetrics(config.metrics));
  if (scraped) logger.info({ metrics: scraped.url }, 'serving metrics');
  const stopping = new AbortController();
  const living = new Map<Worker, Life>();
  cluster.setupPrimary({
    exec: fileURLToPath(new URL('worker.js', import.meta.url)),
    args: [],
    serialization: 'advanced',
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
  });

  const fork = (first = false): Life => {
    const worker = cluster.fork();
    const life = followLife(worker, async () => {
      // One that comes in the midst of a reload starts on what the others end up with.
      while (swapping) await swapping;
      ordered.add(worker);
      return stopping.signal.aborted ? { kind: 'stop' } : { kind: 'run', project, first };
    });
    living.set(worker, life);
    void life.ended.then(() => living.delete(worker));
    void life.url.then((url) => url && logger.info({ pid: worker.process.pid }, 'a worker is serving'));
    return life;
  };

  const keepAlive = async (firstLife: Life): Promise<void> => {
    for (let life = firstLife, pauseMs = 0; ; life = fork()) {
      const born = performance.now();
      const reason = await life.ended;
      pauseMs = performance.now() - born > STEADY_MS ? 0 : pauseMs;
      pauseMs = Math.min(2 * pauseMs || FIRST_PAUSE_MS, STEADY_MS);
      if (stopping.signal.aborted) return;
      logger.error({ reason, pause_ms: pauseMs }, 'a worker has ended, and will be replaced');
      if (!(await sleep(pauseMs, true, stopping).catch(() => false))) return;
    }
  };

  /** One that fails at the start would fail again, so it stops the start. */
  const launch = async (first: boolean): Promise<string> => {
    const life = fork(first);
    const url = await life.url;
    if (url === undefined) {
      // Ctrl-C kills one that has only just begun, and this process may hear of the death before the signal.
      await sleep(FIRST_PAUSE_MS);
      throw new StartError(await life.ended);
    }
    void keepAlive(life);
    return url;
  };

  const swapRunning = async (next: Project): Promise<void> => {
    refuseUnshared(next);
    const running = new Map([...living].filter(([worker]) => ordered.has(worker)));
    await Promise.all([...running.values()].map(({ url }) => url));
    await swapAll([...running.keys()], next);
    project = next;
  };
  const swap: Swap = (next) => {
    const swapped = swapRunning(next).finally(() => (swapping = undefined));
    swapping = swapped.catch(() => {});
    return swapped;
  };

  const close = async (): Promise<void> => {
    stopping.abort();
    for (const worker of living.keys()) worker.send({ kind: 'stop' } satisfies ToWorker, () => {});
    const timer = setTimeout(() => {
      for (const worker of living.keys()) worker.process.kill('SIGKILL');
    }, config.limits.drainTimeMs + GRACE_MS);
    await Promise.all([...living.values()].map(({ ended }) => ended));
    clearTimeout(timer);
    scraped?.close();
    flush();
  };

  const start = async (): Promise<void> => {
    // The first starts alone, and does whatever a first run has to.
    const url = await launch(true);
    if (stopping.signal.aborted) return;
    await Promise.all(Array.from({ length: count - 1 }, () => launch(false)));
    serving(url, swap);
  };

  try {
    await Promise.race([start().then(() => stopped), stopped]);
  } finally {
    await close();
  }
}
