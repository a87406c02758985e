import { fork } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import type { Brief, Reading, ToWatcher } from './protocol.js';

/** Reads and compiles a running gateway's files where no request waits for it. It begins with one reading. */
export interface Reader {
  /** Absent on one that ends after that reading. */
  again?(): void;
  stop(): void;
}

export interface Listener {
  read(reading: Reading): void;
  /** Called once, and last. */
  ended(failure?: unknown): void;
}

export function startThread(brief: Brief, { read, ended }: Listener): Reader {
  let failure: unknown;
  const thread = new Worker(new URL('read-once.js', import.meta.url), { workerData: brief, execArgv: [] })
    .on('message', read)
    .on('error', (error) => (failure = error))
    .on('exit', () => ended(failure));
  return { stop: () => void thread.terminate() };
}

export function startWatcher(brief: Brief, { read, ended }: Listener): Reader {
  let failure: unknown;
  const child = fork(new URL('watcher.js', import.meta.url), {
    execArgv: [],
    serialization: 'advanced',
    // The config may be /dev/stdin.
    stdio: ['inherit', 'ignore', 'inherit', 'ipc'],
  })
    .on('message', read)
    .on('error', (error) => (failure = error))
    .on('close', (code, signal) => ended(failure ?? `The watch of the files ended with ${signal ?? `code ${code}`}.`));
  const tell = (order: ToWatcher): void => void (child.connected && child.send(order, () => {}));
  tell(brief);
  return { again: () => tell('read'), stop: () => void child.kill('SIGKILL') };
}
