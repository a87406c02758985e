import type { Worker } from 'node:cluster';
import type { Readable } from 'node:stream';
import type { FromWorker, ToWorker } from './protocol.js';

export interface Life {
  /** Undefined if it ended first. */
  url: Promise<string | undefined>;
  /** Says how. */
  ended: Promise<string>;
}

/** Gives a new worker its `order` when it asks, and passes its log on. */
export function followLife(worker: Worker, order: () => Promise<ToWorker>): Life {
  let refusal: string | undefined;
  const ended = new Promise<string>((resolve) => {
    worker.on('error', (error) => {
      if (worker.process.pid === undefined) resolve(`A worker could not be started: ${error.message}`);
    });
    worker.process.on('close', (code, signal) =>
      resolve(refusal ?? `A worker ended with ${signal ?? `code ${code}`}.`),
    );
  });
  const url = new Promise<string | undefined>((resolve) => {
    worker.on('message', (message: FromWorker) => {
      if (message.kind === 'waiting') void order().then((given) => worker.send(given, () => {}));
      else if (message.kind === 'listening') resolve(message.url);
      else if (message.kind === 'refused') refusal = message.message;
    });
    void ended.then(() => resolve(undefined));
  });
  if (worker.process.stdout) passLines(worker.process.stdout);
  return { url, ended };
}

/** Long writes to one pipe by several processes can land within each other. */
function passLines(output: Readable): void {
  let rest = Buffer.alloc(0);
  output.on('data', (chunk: Buffer) => {
    const bytes = Buffer.concat([rest, chunk]);
    const end = bytes.lastIndexOf('\n') + 1;
    if (end > 0) process.stdout.write(bytes.subarray(0, end));
    rest = bytes.subarray(end);
  });
}
