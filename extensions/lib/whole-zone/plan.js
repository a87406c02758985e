// From the sets that a zone has and the sets that it should have, to the changes between them.
import { byKey, contentOf, keyOf, planChange } from '../record-sets.js';
import { clash, clashDetail, refusalOf } from '../set-rules.js';

/** `held` and `wanted` have sets by key. `stays(set)` says that a set which is not wanted is left alone all the same. */
export function diffZone(held, wanted, stays) {
  const changes = [];
  for (const [key, after] of wanted) {
    const before = held.get(key);
    const change = !(before && showsAs(before, after)) && planChange(before, after);
    if (change) changes.push(change);
  }
  for (const [key, before] of held) {
    if (wanted.has(key) || stays(before)) continue;
    changes.push(planChange(before, { name: before.name, type: before.type, values: [] }));
  }
  return changes;
}

/** A set whose rows differ in TTL shows the lowest. Sending that back is no change. */
function showsAs(before, after) {
  return (after.ttl ?? before.ttl) === before.ttl && contentOf(before) === contentOf(after);
}

/** Ends the request unless the vendor can make every change. `items` say where in the input each set stands. */
export function checkChanges(changes, held, items, driver) {
  const sources = byKey(items);
  const refuse = (status, code, change, detail) => {
    const { place, line } = sources.get(keyOf(change)) ?? {};
    $.fail(status, code, `${place ? `${place} (${keyOf(change)})` : `Deleting ${keyOf(change)}`}: ${detail}`, { line });
  };

  const outcome = new Map(held);
  for (const change of changes) {
    const refusal = refusalOf(change, driver);
    if (refusal) refuse(422, 'invalid-value', change, refusal);
    if (change.values.length > 0) outcome.set(keyOf(change), change);
    else outcome.delete(keyOf(change));
  }

  const neighbours = groupByName(outcome.values());
  for (const change of changes.filter(({ before }) => !before)) {
    const rival = neighbours.get(change.name).find((set) => clash(change, set, driver));
    if (!rival) continue;
    if (sources.has(keyOf(rival))) refuse(422, 'invalid-value', change, clashDetail(change, rival));
    refuse(409, 'conflict', change, `${clashDetail(change, rival)} This write leaves that set alone: delete it first.`);
  }
}

export function groupByName(sets) {
  const groups = new Map();
  for (const set of sets) groups.get(set.name)?.push(set) ?? groups.set(set.name, [set]);
  return groups;
}
