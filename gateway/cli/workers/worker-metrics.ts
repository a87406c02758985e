import cluster, { type Worker } from 'node:cluster';
import { AggregatorRegistry } from 'prom-client';
import type { Config } from '../../config/config.js';
import { type MetricsListener, serveMetrics } from '../../metrics/listener.js';
import type { Readings } from '../../metrics/meter.js';
import type { FromWorker, ToWorker } from './protocol.js';

/** After this a worker's last readings stand for it. */
const PATIENCE_MS = 2000;

interface Source {
  readings: Readings;
  heard?(): void;
}

/** Serves the sum of the workers that start from now on. What one has counted outlives it, or a total would seem reset. */
export function serveWorkersMetrics(address: Config['listen']): Promise<MetricsListener> {
  const living = new Map<Worker, Source>();
  let ended = Promise.resolve<Readings>([]);

  cluster.on('message', (worker, message: FromWorker) => {
    if (message.kind === 'listening' && worker.isConnected()) living.set(worker, { readings: [] });
    const source = living.get(worker);
    if (message.kind !== 'readings' || !source) return;
    source.readings = message.readings;
    source.heard?.();
  });
  cluster.on('disconnect', (worker) => {
    const source = living.get(worker);
    if (!source) return;
    living.delete(worker);
    const counts = source.readings.filter(({ type }) => String(type) !== 'gauge');
    ended = ended.then((before) => AggregatorRegistry.aggregate([before, counts]).getMetricsAsJSON());
    source.heard?.();
  });

  return serveMetrics(address, async () => {
    await Promise.all([...living].map(([worker, source]) => ask(worker, source)));
    return Promise.all([...[...living.values()].map(({ readings }) => readings), ended]);
  });
}

function ask(worker: Worker, source: Source): Promise<void> {
  return new Promise((resolve) => {
    source.heard = resolve;
    setTimeout(resolve, PATIENCE_MS).unref();
    worker.send({ kind: 'measure' } satisfies ToWorker, () => {});
  });
}
