// Changing a set at a vendor that stages edits, and can create and delete a row but not update one.
import { keyOf, toSets } from './record-sets.js';
import { isSingle } from './values.js';

/**
 * Gives a driver's `write`, and the `undo` of its staging. `read` is the driver's, and its rows have an `id`, and
 * `inherits` if their TTL is the zone's default. `create(zone, rows)` is one call, with one row unless `batches`.
 * It gets new rows and rows that were read, and leaves out the TTL of one that inherits.
 */
export function stagedRows({ read, create, remove, batches = false }) {
  let started;
  let staged = false;

  async function createAll(zone, rows) {
    for (const batch of batches && rows.length > 0 ? [rows] : rows.map((row) => [row])) {
      await create(zone, batch);
      staged = true;
    }
  }

  async function removeAll(zone, rows) {
    for (const row of rows) {
      await remove(zone, row);
      staged = true;
    }
  }

  return {
    async write(zone, change) {
      started = change;
      const { name, type, ttl, before, add, retime } = change;
      const inherits = ttl === undefined || (ttl === before?.ttl && before.rows.every((row) => row.inherits));
      const added = add.map((value) => ({ name, type, ttl, inherits, value }));
      // A vendor may refuse a duplicate or a second CNAME, so those have to wait for the old row to go.
      const [early, late] = isSingle(type) ? [[], added] : [added, []];
      const retimed = [...new Map(retime.map((row) => [row.value, { ...row, ttl, inherits }])).values()];
      try {
        await createAll(zone, early);
        await removeAll(zone, [...change.remove, ...retime]);
        await createAll(zone, [...late, ...retimed]);
      } catch (error) {
        error.stagedNothing = !staged && error.status === 429;
        throw error;
      }
    },

    /** Reads the set again, since a call that failed may have done its work all the same. */
    async undo(zone) {
      const { name, type, before } = started;
      const was = before?.rows ?? [];
      const is = toSets(await read(zone, { name, type })).find((set) => keyOf(set) === keyOf(started))?.rows ?? [];
      const without = (rows, others) => rows.filter((row) => !others.some(({ id }) => id === row.id));
      await removeAll(zone, without(is, was));
      await createAll(zone, without(was, is));
    },
  };
}
