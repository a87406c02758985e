import { createInterface } from 'node:readline';
import { styleText } from 'node:util';

export type Style = 'red' | 'green' | 'yellow' | 'bold' | 'dim';
/** Text reaches the terminal only as lines of these, so that all of it is made inert and only styles add escapes. */
export type Line = string | (string | [Style, string])[];

/** Control characters, and those that are invisible or turn text round. */
const UNSAFE = /[\p{Cc}\p{Cf}\u2028\u2029]/gu;
const CLEAR_LINE = '\r\x1b[K';
const TICK_MS = 500;

export function inert(text: string): string {
  const unit = (one: string) => `\\u${one.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNSAFE, (character) => character.split('').map(unit).join(''));
}

/** JSON's own escapes are those of `inert`, so the value is the same. */
export function jsonText(value: unknown): string {
  return `${JSON.stringify(value, null, 2).split('\n').map(inert).join('\n')}\n`;
}

/** Standard output gets the result, and standard error all else. */
export class Terminal {
  readonly json: boolean;
  #ticker?: NodeJS.Timeout;

  constructor(json: boolean) {
    this.json = json;
  }

  /** The result for people. */
  print(lines: Line[]): void {
    if (!this.json) this.#write(process.stdout, lines);
  }

  /** The result for programs. A command gives exactly one. */
  document(value: unknown): void {
    if (this.json) this.raw(jsonText(value));
  }

  /** A file's content, which only a terminal gets with its control characters escaped. */
  raw(text: string): void {
    this.endStatus();
    process.stdout.write(process.stdout.isTTY ? text.split('\n').map(inert).join('\n') : text);
  }

  tell(lines: Line[]): void {
    this.#write(process.stderr, lines);
  }

  warn(text: string): void {
    this.tell([[['yellow', 'Warning: '], text]]);
  }

  /** On a terminal, a line with a clock that stays until anything else is written. */
  status(text: string, since = performance.now()): void {
    this.endStatus();
    if (!isScreen(process.stderr)) return;
    const draw = () => {
      const line = `${inert(text)} (${Math.floor((performance.now() - since) / 1000)}s)`;
      process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    };
    draw();
    this.#ticker = setInterval(draw, TICK_MS).unref();
  }

  endStatus(): void {
    if (!this.#ticker) return;
    clearInterval(this.#ticker);
    this.#ticker = undefined;
    process.stderr.write(CLEAR_LINE);
  }

  /** Only "y" or "yes" is a yes. */
  async confirm(question: string): Promise<boolean> {
    this.endStatus();
    process.stderr.write(`\n${render([['bold', question], ' [y/N] '], process.stderr)}`);
    // The terminal keeps the line editing, so Ctrl-C stays a signal.
    const lines = createInterface({ input: process.stdin, terminal: false });
    const answer = await new Promise<string>((resolve) => lines.once('line', resolve).once('close', () => resolve('')));
    lines.close();
    return /^y(?:es)?$/i.test(answer.trim());
  }

  #write(stream: NodeJS.WriteStream, lines: Line[]): void {
    this.endStatus();
    stream.write(lines.map((line) => `${render(line, stream)}\n`).join(''));
  }
}

function render(line: Line, stream: NodeJS.WriteStream): string {
  const coloured = hasColour(stream);
  const show = (part: string | [Style, string]): string => {
    if (typeof part === 'string') return inert(part);
    return coloured ? styleText(part[0], inert(part[1]), { validateStream: false }) : inert(part[1]);
  };
  return typeof line === 'string' ? inert(line) : line.map(show).join('');
}

function hasColour(stream: NodeJS.WriteStream): boolean {
  const { FORCE_COLOR: force, NO_COLOR: none } = process.env;
  if (force) return !['0', 'false'].includes(force);
  return !none && isScreen(stream);
}

function isScreen(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}
