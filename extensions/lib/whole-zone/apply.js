// Sends a plan's steps to the vendor, in as few calls as it allows.
import { keyOf, planChange } from '../record-sets.js';

/** The share of a request's calls that is kept for publishing or rolling back, and for reading the zone again. */
const SPARE = 0.2;

/**
 * Makes the steps in order, until the time or the calls run out. `progress.sent` gets each change before it is sent,
 * and `progress.made` once the vendor has confirmed it. The first call is always made, so that repeating gets there.
 */
export async function applySteps(zone, steps, driver, { deadline, progress }) {
  const spareCalls = $.callsLeft() * SPARE;
  for (const { changes, batched } of packed(steps, driver.batch)) {
    const outOfCalls = $.callsLeft() < spareCalls + 2 * (batched ? 1 : rowsOf(changes));
    if (progress.made.length > 0 && (outOfCalls || Date.now() >= deadline)) return;
    for (const change of changes) progress.sent.push(change);
    if (batched) await driver.batch.write(zone, changes);
    else for (const change of changes) await driver.write(zone, change);
    for (const change of changes) progress.made.push(change);
  }
}

function rowsOf(changes) {
  return changes.reduce((sum, { add, remove, keep }) => sum + add.length + remove.length + keep.length, 0);
}

/** Neighbouring steps that the vendor's batch takes share a call, up to its limit. A step is never split. */
function packed(steps, batch) {
  const calls = [];
  const isLone = steps.length === 1 && steps[0].length === 1;
  for (const step of steps) {
    const batched = batch !== undefined && !isLone && (batch.takes?.(step) ?? true);
    const rows = rowsOf(step);
    const last = calls.at(-1);
    if (batched && last?.batched && !(last.rows + rows > batch.limit)) {
      last.changes.push(...step);
      last.rows += rows;
    } else calls.push({ changes: [...step], batched, rows });
  }
  return calls;
}

/**
 * After a failure: if a swap has left its name with neither the old sets nor the new, puts the old ones back, so that
 * the name resolves. `now` has the zone's sets by key. Gives whether it tried.
 */
export async function mendSwaps(zone, steps, now, driver) {
  const isThere = (change) => now.has(keyOf(change));
  const broken = steps.filter((step) => step.length > 1 && !step.some((change) => !change.before && isThere(change)));
  const lost = broken.flatMap((step) => step.filter((change) => change.before && !isThere(change)).reverse());
  for (const { before } of lost) {
    const { name, type, ttl, values, options } = before;
    try {
      await driver.write(zone, planChange(undefined, { name, type, ttl: ttl ?? undefined, values, options }));
    } catch (error) {
      if (!error.code) throw error;
    }
  }
  return lost.length > 0;
}
