import { contentOf, keyOf } from '../record-sets.js';
import { inTurns, turnFor } from '../turns.js';

const LINES_PER_HASH = 1000;

/** Equal for two sets exactly when a read shows them alike. */
export function fingerprint(set) {
  return set && `${keyOf(set)} ${set.ttl ?? null} ${contentOf(set)}`;
}

/**
 * Two names for one plan on one state of one zone: `plan` for a dry run to give, and `resume` for the rest of a
 * write that was under way, which has passed the guards already.
 */
export async function checksumsOf(zone, held, changes) {
  const whole = $.hash(
    'sha256',
    [$.account.id, zone, await digestOf(held.values()), await digestOf(changes)].join('\n'),
  );
  return { plan: whole.slice(0, 32), resume: whole.slice(32) };
}

/** The same in whatever order the sets come. */
async function digestOf(sets) {
  const lines = await inTurns(sets, fingerprint);
  await turnFor(lines.length);
  lines.sort();
  let digest = '';
  for (let start = 0; start < lines.length; start += LINES_PER_HASH) {
    const part = lines.slice(start, start + LINES_PER_HASH);
    await turnFor(part.length);
    digest += $.hash('sha256', part.join('\n'));
  }
  return digest;
}
