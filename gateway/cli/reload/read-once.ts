// The thread that reads a running gateway's files at a SIGHUP. It then ends, and takes the compiler's memory with it.
import { parentPort, workerData } from 'node:worker_threads';
import { readAgain } from './read-again.js';
import { WatchedFiles } from './watched-files.js';

const { reading } = await new WatchedFiles().readWhole(() => readAgain(workerData));
parentPort?.postMessage(reading);
