import type { Worker } from 'node:cluster';
import type { Project } from '../../edition.js';
import { StartError } from '../../start-error.js';
import type { FromWorker, ToWorker } from './protocol.js';

/** One that does not answer would be left serving another Plan than the rest, so it is ended, and then replaced. */
const PATIENCE_MS = 120_000;

/** Has every worker build the project, and serve it only if all could. */
export async function swapAll(workers: Worker[], project: Project): Promise<void> {
  const askAll = (order: ToWorker) => Promise.all(workers.map((worker) => ask(worker, order)));
  const failure = (await askAll({ kind: 'prepare', project })).find(Boolean);
  await askAll({ kind: failure ? 'discard' : 'commit' });
  if (failure) throw new StartError(failure);
}

/** Gives its failure. A worker that has ended has none. */
function ask(worker: Worker, order: ToWorker): Promise<string | undefined> {
  if (!worker.isConnected()) return Promise.resolve(undefined);
  return new Promise((resolve) => {
    const timer = setTimeout(() => worker.process.kill('SIGKILL'), PATIENCE_MS);
    const hear = (message: FromWorker = { kind: 'done' }): void => {
      if (message.kind !== 'done') return;
      clearTimeout(timer);
      worker.off('message', hear).off('disconnect', hear);
      resolve(message.failure);
    };
    worker.on('message', hear).on('disconnect', hear);
    worker.send(order, () => {});
  });
}
