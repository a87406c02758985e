import { contentOf, keyOf } from '../record-sets.js';

/** Equal for two sets exactly when a read shows them alike. */
export function fingerprint(set) {
  return set && `${keyOf(set)} ${set.ttl ?? null} ${contentOf(set)}`;
}

/**
 * Two names for one plan on one state of one zone: `plan` for a dry run to give, and `resume` for the rest of a
 * write that was under way, which has passed the guards already.
 */
export function checksumsOf(zone, held, changes) {
  const lines = (sets) => Array.from(sets, fingerprint).sort().join('\n');
  const whole = $.hash('sha256', [$.account.id, zone, lines(held.values()), lines(changes)].join('\n\n'));
  return { plan: whole.slice(0, 32), resume: whole.slice(32) };
}
