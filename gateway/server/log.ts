import { mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { destination, type Logger, pino } from 'pino';
import type { Config } from '../config/config.js';
import { StartError } from '../start-error.js';

export interface Log {
  logger: Logger;
  /** Takes a whole line. */
  write(line: string): void;
  flush(): void;
}

const GATHER_MS = 20;
const GATHER_BYTES = 64 * 1024;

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
  // As bytes, because the collector would have to carry strings until the flush.
  const gathered = Buffer.allocUnsafeSlow(GATHER_BYTES);
  let length = 0;
  let flushedAt = 0;
  const send = (text: string): void => {
    const whole = lineIsCut ? `\n${text}` : text;
    lineIsCut = false;
    sink.write(whole);
  };
  const flush = (): void => {
    if (length > 0) send(gathered.toString('utf8', 0, length));
    length = 0;
    flushedAt = performance.now();
  };
  const write = (line: string): void => {
    const mostBytes = 3 * line.length;
    if (length + mostBytes > GATHER_BYTES) flush();
    if (mostBytes > GATHER_BYTES) {
      send(line);
      return;
    }
    if (length === 0) {
      if (performance.now() - flushedAt > GATHER_MS) setImmediate(flush);
      else setTimeout(flush, GATHER_MS);
    }
    length += gathered.write(line, length);
  };
  return { logger: pino({ level, base: null }, { write }), write, flush };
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
