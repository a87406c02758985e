import { Worker } from 'node:worker_threads';
import type { Cache } from '../cache/cache.js';
import type { ParserInput } from './view.js';

export interface Finding {
  code: string;
  message: string;
  warning: boolean;
  /** In the parser's input, counted from 0: where it is, then how the parser got there. */
  places: { file: string; line: number; column: number }[];
}

const MOST_TIME_MS = 300_000;
const MOST_MEMORY_MB = 2048;

/** What raml-1-parser finds wrong with the input, or why it could not say. */
export async function runParser(input: ParserInput, cache: Cache): Promise<Finding[] | Error> {
  const key = JSON.stringify(input);
  const cached = cache.read<Finding[]>('parser', key);
  if (cached) return cached;
  const findings = await inFreshWorker(input);
  if (Array.isArray(findings)) cache.write('parser', key, findings);
  return findings;
}

/** The parser keeps state for as long as its thread lives, and a great deal of memory. */
function inFreshWorker(input: ParserInput): Promise<Finding[] | Error> {
  return new Promise((resolve) => {
    const worker = new Worker(new URL('./worker.js', import.meta.url), {
      workerData: input,
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: MOST_MEMORY_MB },
    });
    const timer = setTimeout(() => finish(new Error('it took more than five minutes')), MOST_TIME_MS);
    const finish = (result: Finding[] | Error) => {
      clearTimeout(timer);
      resolve(result);
      void worker.terminate();
    };
    worker.once('message', finish);
    worker.on('error', finish);
    worker.once('exit', () => finish(new Error('it stopped without an answer')));
  });
}
