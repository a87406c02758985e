import type { Dialect } from './dialect.js';
import type { Fields } from './fields.js';
import type { Origin } from './notifications.js';
import type { WedosState } from './state.js';

export interface Call {
  data: Fields;
  state: WedosState;
  dialect: Dialect;
  origin: Origin;
}

export interface Answer {
  /** 1000 if left out. */
  code?: number;
  data?: unknown;
}

/** Checks the call and changes nothing. What it returns does the work, and is never run under `test: 1`. */
export type Command = (call: Call) => () => Answer | undefined;

export type Commands = Record<string, Command>;
