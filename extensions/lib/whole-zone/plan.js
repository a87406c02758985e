// From the sets that a zone has and the sets that it should have, to the changes between them.

import { contentOf, keyOf, planChange } from '../record-sets.js';
import { clash, clashDetail, refusalOf } from '../set-rules.js';
import { inTurns, turnFor } from '../turns.js';

/** `held` and `wanted` have sets by key. `stays(set)` says that a set which is not wanted is left alone all the same. */
export async function diffZone(held, wanted, stays, driver) {
  const changes = [];
  await inTurns(wanted, ([key, after]) => {
    const before = held.get(key);
    const change = !(before && showsAs(before, after)) && planChange(before, after);
    if (change) changes.push(change);
  });
  await inTurns(held, ([key, before]) => {
    if (wanted.has(key) || stays(before)) return;
    changes.push(planChange(before, { name: before.name, type: before.type, values: [] }));
  });
  // Deleting what a vendor shows in an empty zone would never get any further.
  const empties = wanted.size === 0 && changes.length === held.size;
  return empties && driver.looksEmpty?.([...held.values()]) ? [] : changes;
}

/** A set whose rows differ in TTL shows the lowest. Sending that back is no change. */
function showsAs(before, after) {
  return (after.ttl ?? before.ttl) === before.ttl && contentOf(before) === contentOf(after);
}

/** Ends the request unless the vendor can make every change. `items` say where in the input each set stands. */
export async function checkChanges(changes, held, items, driver) {
  const sourceOf = (set) => items.find(({ name, type }) => name === set.name && type === set.type);
  const refuse = (status, code, change, detail) => {
    const { place, line } = sourceOf(change) ?? {};
    $.fail(status, code, `${place ? `${place} (${keyOf(change)})` : `Deleting ${keyOf(change)}`}: ${detail}`, { line });
  };

  await inTurns(changes, (change) => {
    const refusal = refusalOf(change, driver);
    if (refusal) refuse(422, 'invalid-value', change, refusal);
  });
  const creates = changes.filter(({ before }) => !before);
  if (creates.length === 0) return;

  await turnFor(held.size + changes.length);
  const outcome = new Map(held);
  for (const change of changes) {
    if (change.values.length > 0) outcome.set(keyOf(change), change);
    else outcome.delete(keyOf(change));
  }
  const neighbours = groupByName(outcome.values());
  await inTurns(creates, (change) => {
    const rival = neighbours.get(change.name).find((set) => clash(change, set, driver));
    if (!rival) return;
    if (sourceOf(rival)) refuse(422, 'invalid-value', change, clashDetail(change, rival));
    refuse(409, 'conflict', change, `${clashDetail(change, rival)} This write leaves that set alone: delete it first.`);
  });
}

export function groupByName(sets) {
  const groups = new Map();
  for (const set of sets) groups.get(set.name)?.push(set) ?? groups.set(set.name, [set]);
  return groups;
}
