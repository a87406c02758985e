// Sends a plan's steps to the vendor, in as few calls as it allows.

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
