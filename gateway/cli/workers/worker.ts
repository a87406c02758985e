// The program of one of `serve --workers`. It ends with its primary, however that ends.
import cluster from 'node:cluster';
import { startGateway } from '../../gateway.js';
import { StartError } from '../../start-error.js';
import { offerSetup } from '../offer-setup.js';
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

async function work({ project, first }: ToWorker & { kind: 'run' }, stopped: Promise<unknown>): Promise<void> {
  const gateway = await startGateway(project);
  if (first) await offerSetup(gateway, project.config);
  await tell({ kind: 'listening', url: gateway.url });
  await stopped;
  await gateway.close();
}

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
