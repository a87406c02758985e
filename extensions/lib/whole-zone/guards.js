// The plans that are more often a slip than meant.
import { isApexNs } from '../record-sets.js';

export const GUARDED_SETS = 10;
const GUARDED_PERCENT = 30;

export function touchesTooMuch(touched, size) {
  return size >= GUARDED_SETS && touched * 100 > size * GUARDED_PERCENT;
}

/** A sentence for each reason why this plan takes `?force=true`. */
export function risksOf(changes, held, wanted) {
  const touched = changes.filter(({ before }) => before).length;
  const empties = touched > 0 && [...wanted.values()].every(isApexNs) && !changes.every(isApexNs);
  return [
    empties && 'This empties the zone.',
    !empties &&
      touchesTooMuch(touched, held.size) &&
      `This updates or deletes ${touched} of the zone's ${held.size} sets.`,
    changes.some(isApexNs) && "This changes the NS records at the zone's apex.",
  ].filter(Boolean);
}
