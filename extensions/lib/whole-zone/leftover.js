// After a whole-zone write that stopped early: what was made, and what remains.

import { byKey, keyOf, planChange } from '../record-sets.js';
import { inTurns, turnFor } from '../turns.js';
import { checksumsOf, fingerprint } from './checksum.js';
import { publicChanges } from './public-changes.js';

/**
 * A call that failed may have done its work, and a rollback undoes some that was confirmed, so the zone is read
 * again. If that fails too, the answer is not `certain`.
 */
export async function findLeftover({ zone, driver, held, steps, progress, failure }, { read, stepsFrom }) {
  const reread = () => read().catch(() => undefined);
  let now = progress.sent.length === 0 ? held : await reread();
  if (failure && now && (await mendSwaps(zone, steps, now, driver))) now = await reread();

  const changes = steps.flat();
  const confirmed = new Set(failure?.rolled_back ? [] : progress.made);
  const rest = now ? (await stepsFrom(now)).flat() : changes.filter((change) => !confirmed.has(change));
  await turnFor(changes.length);
  const open = byKey(rest);
  const made = changes.filter((change) => !open.has(keyOf(change)));
  const resumable = now && !(await movedByOthers(held, now, byKey(progress.sent)));
  return {
    certain: now !== undefined,
    made: await publicChanges(zone, made),
    remaining: await publicChanges(zone, rest),
    resume_checksum: resumable ? (await checksumsOf(zone, now, rest)).resume : null,
  };
}

/** Whether a set that this request sent nothing about is not as it was. The rest is then no longer what was planned. */
async function movedByOthers(held, now, sent) {
  const differs = (key) => !sent.has(key) && fingerprint(held.get(key)) !== fingerprint(now.get(key));
  return (await inTurns(new Set([...held.keys(), ...now.keys()]), differs)).includes(true);
}

/** Where a swap has left its name with neither the old sets nor the new, puts the old ones back. Gives whether it tried. */
async function mendSwaps(zone, steps, now, driver) {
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
