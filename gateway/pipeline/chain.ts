// Most steps wait for nothing. An `await` on each would be a quarter of all that a plain request allocates.
import { setImmediate } from 'node:timers/promises';
import type { Step } from './stage.js';

/** What a step gives. One that fails may throw as well as reject. */
export type Soon<T> = T | Promise<T>;

export function andThen<T, U>(value: Soon<T>, next: (value: T) => Soon<U>): Soon<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Each step gets the message of the one before. */
export function chain(first: Step, ...others: Step[]): Step {
  return others.reduce(
    (before, step) => (message, visit) => andThen(before(message, visit), (next) => step(next, visit)),
    first,
  );
}

/** All who call it in one turn of the event loop get the same promise, so their chains go on side by side. */
export function createEndOfTurn(): () => Promise<void> {
  let end: Promise<void> | undefined;
  return () => {
    end ??= setImmediate().then(() => {
      end = undefined;
    });
    return end;
  };
}
