// Changing a set at a vendor that stages edits, and can create and delete a row but not update one.
import { keyOf, toSets } from './record-sets.js';
import { isSingle } from './values.js';

/**
 * Gives a driver's `write` and `batch`, and the `undo` of its staging. `read` is the driver's, and its rows have an `id`, and
 * `inherits` if their TTL is the zone's default. `create(zone, rows)` is one call, with `rowsPerCall` rows at most.
 * It gets new rows and rows that were read, and leaves out the TTL of one that inherits.
 */
export function stagedRows({ read, create, remove, rowsPerCall = 1 }) {
  /** The sets that this request has begun to change. */
  const started = [];
  let staged = false;

  async function createAll(zone, rows) {
    for (let first = 0; first < rows.length; first += rowsPerCall) {
      await create(zone, rows.slice(first, first + rowsPerCall));
      staged = true;
    }
  }

  async function removeAll(zone, rows) {
    for (const row of rows) {
      await remove(zone, row);
      staged = true;
    }
  }

  async function edit(changes, work) {
    for (const change of changes) started.push(change);
    try {
      await work();
    } catch (error) {
      error.stagedNothing = !staged && error.status === 429;
      throw error;
    }
  }

  return {
    write: (zone, change) =>
      edit([change], async () => {
        const { added, retimed } = rowsFor(change);
        // A vendor may refuse a duplicate or a second CNAME, so those have to wait for the old row to go.
        const [early, late] = isSingle(change.type) ? [[], added] : [added, []];
        await createAll(zone, early);
        await removeAll(zone, [...change.remove, ...change.retime]);
        await createAll(zone, [...late, ...retimed]);
      }),

    batch: {
      limit: rowsPerCall,
      takes: (step) => rowsPerCall > 1 && step.every(({ before }) => !before),
      write: (zone, changes) =>
        edit(changes, () =>
          createAll(
            zone,
            changes.flatMap((change) => rowsFor(change).added),
          ),
        ),
    },

    /** Reads the sets again, since a call that failed may have done its work all the same. */
    async undo(zone) {
      const keys = new Set(started.map(keyOf));
      const sets = toSets(await read(zone, started.length === 1 ? started[0] : undefined));
      const was = started.flatMap(({ before }) => before?.rows ?? []);
      const is = sets.flatMap((set) => (keys.has(keyOf(set)) ? set.rows : []));
      await removeAll(zone, without(is, was));
      await createAll(zone, without(was, is));
    },
  };
}

function rowsFor({ name, type, ttl, before, add, retime }) {
  const inherits = ttl === undefined || (ttl === before?.ttl && before.rows.every((row) => row.inherits));
  return {
    added: add.map((value) => ({ name, type, ttl, inherits, value })),
    retimed: [...new Map(retime.map((row) => [row.value, { ...row, ttl, inherits }])).values()],
  };
}

function without(rows, others) {
  const ids = new Set(others.map(({ id }) => id));
  return rows.filter(({ id }) => !ids.has(id));
}
