import { mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { destination, type Logger, pino } from 'pino';
import type { Config } from '../config/config.js';
import { StartError } from '../start-error.js';

export interface Log {
  logger: Logger;
  flush(): void;
}

const GATHER_MS = 20;

/** JSON lines. One after a quiet spell is written at once, and those that follow it closely go out together. */
export function createLog({ level, file }: Config['log']): Log {
  const dest = file === undefined ? 1 : open(file);
  let lineIsCut = false;
  // A log that cannot be written must not take the gateway down. Its lines are dropped with the sink, which would hoard them.
  const openSink = (): ReturnType<typeof destination> =>
    destination({ dest, sync: true }).on('error', () => {
      sink = openSink();
      lineIsCut = true;
    });
  let sink = openSink();
  let lines = '';
  let flushedAt = 0;
  const flush = (): void => {
    if (lines !== '') {
      const text = lineIsCut ? `\n${lines}` : lines;
      lineIsCut = false;
      sink.write(text);
    }
    lines = '';
    flushedAt = performance.now();
  };
  const write = (line: string): void => {
    if (lines === '') {
      if (performance.now() - flushedAt > GATHER_MS) setImmediate(flush);
      else setTimeout(flush, GATHER_MS);
    }
    lines += line;
  };
  return { logger: pino({ level, base: null }, { write }), flush };
}

function open(file: string): number {
  try {
    mkdirSync(dirname(file), { recursive: true });
    return openSync(file, 'a');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartError(`The log file ${file} cannot be opened (${code}). Change log.file in the config.`);
  }
}
