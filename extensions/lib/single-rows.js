// Changing a set at a vendor whose calls each create, update or delete one row.
import { reuseRows } from './record-sets.js';

/** A swap is counted as one call, so a larger one goes set by set. */
const MAX_SWAPPED_ROWS = 100;

/**
 * Gives a driver's `write`, from `create(zone, set, value)`, `update(zone, row, set, value)` and `remove(zone, row)`.
 * With `retype`, an `update` to a set of another type, it also gives a `batch` in which a swap never empties its name.
 */
export function singleRows({ create, update, remove, retype = undefined }) {
  async function write(zone, change) {
    const calls = reuseRows(change);
    for (const value of calls.create) await create(zone, change, value);
    for (const { row, value } of calls.replace) await update(zone, row, change, value);
    for (const row of change.retime) await update(zone, row, change, row.value);
    for (const row of calls.drop) await remove(zone, row);
  }

  /** The last row that goes is turned into the first that comes. */
  async function swap(zone, changes) {
    const going = changes.flatMap((change) => change.remove);
    const [first, ...later] = changes.flatMap((set) => set.add.map((value) => ({ set, value })));
    for (const row of going.slice(0, -1)) await remove(zone, row);
    await retype(zone, going.at(-1), first.set, first.value);
    for (const { set, value } of later) await create(zone, set, value);
  }

  const isSwap = (step) =>
    step.length > 1 && step.flatMap((change) => [...change.add, ...change.remove]).length <= MAX_SWAPPED_ROWS;
  // The limit keeps each swap to itself.
  return { write, batch: retype && { write: swap, takes: isSwap, limit: 1 } };
}
