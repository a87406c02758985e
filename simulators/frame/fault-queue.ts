import type { Fault, Faults } from '../simulator.js';

interface Waiting {
  fault: Fault;
  skip: number;
  times: number;
}

export class FaultQueue implements Faults {
  #waiting: Waiting[] = [];

  inject(fault: Fault): void {
    check(fault);
    this.#waiting.push({ fault, skip: fault.skip ?? 0, times: fault.times ?? 1 });
  }

  clear(): void {
    this.#waiting = [];
  }

  /** The fault that this request suffers, if any. The request counts towards the `skip` of every fault it matches. */
  take(method: string, path: string, texts: () => string[]): Fault | undefined {
    const matching = this.#waiting.filter(({ fault }) => matches(fault, method, path) && isContained(fault, texts));
    const due = matching.find(({ skip }) => skip === 0);
    for (const waiting of matching) if (waiting.skip > 0) waiting.skip--;
    if (due && --due.times === 0) this.#waiting.splice(this.#waiting.indexOf(due), 1);
    return due?.fault;
  }
}

function matches(fault: Fault, method: string, path: string): boolean {
  if (fault.method !== undefined && fault.method.toUpperCase() !== method) return false;
  // Unlike `test`, `search` keeps no position between calls on a global pattern.
  return fault.path instanceof RegExp ? path.search(fault.path) >= 0 : (fault.path ?? path) === path;
}

function isContained({ containing }: Fault, texts: () => string[]): boolean {
  if (containing === undefined) return true;
  return texts().some((text) =>
    containing instanceof RegExp ? text.search(containing) >= 0 : text.includes(containing),
  );
}

/** A fault that silently did nothing would let the test that relies on it pass for no reason. */
function check({ skip = 0, times = 1, delayMs, respond, reset }: Fault): void {
  const within = (value: number, min: number, max = 2 ** 31 - 1) =>
    Number.isInteger(value) && value >= min && value <= max;
  const rules: [boolean, string][] = [
    [delayMs !== undefined || respond !== undefined || reset !== undefined, 'give delayMs, respond or reset'],
    [respond === undefined || reset === undefined, 'give respond or reset, not both'],
    [reset === undefined || reset === 'before' || reset === 'after', 'reset must be "before" or "after"'],
    [respond === undefined || within(respond.status, 200, 599), 'respond.status must be from 200 to 599'],
    [within(delayMs ?? 0, 0), 'delayMs must be a whole number, 0 or more'],
    [within(skip, 0), 'skip must be a whole number, 0 or more'],
    [times === Infinity || within(times, 1), 'times must be a whole number, 1 or more, or Infinity'],
  ];
  for (const [holds, advice] of rules) if (!holds) throw new RangeError(`Cannot inject this fault: ${advice}.`);
}
