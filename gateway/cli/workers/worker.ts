// The program of one of `serve --workers`. It ends with its primary, however that ends.
import cluster from 'node:cluster';
import { type Gateway, startGateway } from '../../gateway.js';
import type { Prepared } from '../../reload/editions.js';
import { StartError } from '../../start-error.js';
import { offerSetup } from '../offer-setup.js';
import { describeFailure } from '../report-failure.js';
import { stopSignal } from '../stop-signal.js';
import type { FromWorker, ToWorker } from './protocol.js';

function tell(message: FromWorker): Promise<unknown> {
  return new Promise((resolve) => process.send?.(message, undefined, undefined, resolve));
}

function heard<Kind extends ToWorker['kind']>(kind: Kind): Promise<ToWorker & { kind: Kind }> {
  return new Promise((resolve) => {
    process.on('message', (message: ToWorker & { kind: Kind }) => message.kind === kind && resolve(message));
  });
}

/** The primary sends each step once the last is done. */
function followReloads(gateway: Gateway): void {
  let prepared: Prepared | undefined;
  process.on('message', async (order: ToWorker) => {
    if (order.kind !== 'prepare' && order.kind !== 'commit' && order.kind !== 'discard') return;
    try {
      if (order.kind === 'commit') prepared?.commit();
      prepared = order.kind === 'prepare' ? await gateway.prepare(order.project) : undefined;
      await tell({ kind: 'done' });
    } catch (error) {
      await tell({ kind: 'done', failure: describeFailure(error) });
    }
  });
}

function reportMetrics({ readMetrics }: Gateway): void {
  process.on('message', async ({ kind }: ToWorker) => {
    if (kind === 'measure' && readMetrics) await tell({ kind: 'readings', readings: await readMetrics() });
  });
}

async function work({ project, first }: ToWorker & { kind: 'run' }, stopped: Promise<unknown>): Promise<void> {
  const gateway = await startGateway({ ...project, worker: true });
  followReloads(gateway);
  reportMetrics(gateway);
  if (first) await offerSetup(gateway, project.config);
  await tell({ kind: 'listening', url: gateway.url });
  await stopped;
  await gateway.close();
}

// It is for the primary, but a whole process group may be sent it.
process.on('SIGHUP', () => {});
const stopped = Promise.race([stopSignal(), heard('stop')]);
const ordering = Promise.race([heard('run'), stopped.then(() => undefined)]);
await tell({ kind: 'waiting' });
const order = await ordering;
try {
  if (order) await work(order, stopped);
} catch (error) {
  if (!(error instanceof StartError)) throw error;
  process.exitCode = 1;
  await tell({ kind: 'refused', message: error.message });
}
cluster.worker?.disconnect();
