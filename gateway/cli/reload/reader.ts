// The thread in which a running gateway's files are watched and compiled, so that no request waits for either.
import { parentPort, workerData } from 'node:worker_threads';
import { Recall } from '../../compile/cache/recall.js';
import { Alarm } from './alarm.js';
import type { Brief } from './protocol.js';
import { type Found, readAgain } from './read-again.js';
import { WatchedFiles } from './watched-files.js';

const POLL_MS = 250;
const RETRY_MS = 1000;

const brief: Brief = workerData;
const files = new WatchedFiles();
const alarm = new Alarm();
const recall = new Recall();
let asked = false;

/** A reading counts only if no file has changed under it. */
async function readWhole(): Promise<Found> {
  for (;;) {
    const found = await readAgain(brief, recall);
    files.expect(found.inputs);
    if (!(await files.changed())) return found;
  }
}

async function awaitChange({ reading, inputs, early }: Found): Promise<void> {
  alarm.listenAround(inputs.map(([path]) => path));
  for (let triedAt = performance.now(); !asked && !(await files.changed()); await alarm.sleep(POLL_MS)) {
    if (!early || performance.now() - triedAt < RETRY_MS) continue;
    if (String((await readAgain(brief, recall)).reading.remarks) !== String(reading.remarks)) return;
    triedAt = performance.now();
  }
}

if (brief.watch) {
  parentPort?.on('message', () => {
    asked = true;
    alarm.ring();
  });
  // Now, so that the first edit does not wait for it.
  await import('../../compile/compile.js');
}
do {
  asked = false;
  const found = await readWhole();
  parentPort?.postMessage(found.reading);
  if (brief.watch) await awaitChange(found);
} while (brief.watch);
