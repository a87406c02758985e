import { constants } from 'node:os';
import { SAME_PRESS_MS } from '../stop-signal.js';
import type { Terminal } from '../terminal.js';
import { Failure } from './failure.js';

/** Ctrl-C and its kin end a command at once, unless it is writing. Then the first asks it to stop in good order. */
export class Interrupts {
  /** As a shell reports a command that the signal ended. */
  exitCode?: number;
  /** Set while a zone is being written. Gives the state that leaving now would leave it in. */
  writing?: () => Failure;
  readonly #stop = new AbortController();
  readonly signal: AbortSignal = this.#stop.signal;
  #finished = false;

  constructor(terminal: Terminal, report: (failure: Failure) => void) {
    let first: number | undefined;
    for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(name, () => {
        const isFirst = first === undefined;
        first ??= performance.now();
        if (!isFirst && performance.now() - first < SAME_PRESS_MS) return;
        if (this.#finished) process.exit();
        this.exitCode = 128 + constants.signals[name];
        if (process.stderr.isTTY) terminal.tell(['']);
        if (this.writing && isFirst) {
          terminal.tell(['Stopping when this round ends. Ctrl-C again leaves at once, with its outcome unknown.']);
          return this.#stop.abort();
        }
        report(this.writing?.() ?? new Failure('interrupted', 'Interrupted. Nothing was changed.'));
        process.exit(this.exitCode);
      });
    }
  }

  /** The outcome is told, so a signal has nothing to add to it. */
  finish(): void {
    this.#finished = true;
  }
}
