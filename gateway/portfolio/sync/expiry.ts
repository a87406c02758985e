import { DAY } from '../times.js';
import { factsOf, type Item, type ListCopy } from './list-copy.js';

/** In days before the expiry. */
const MARKS = [0, 1, 7, 30];

/** Announces the nearest mark that a domain has passed, once. A renewal takes it back behind the marks. */
export function announceExpiry({ warned, events }: ListCopy, item: Item, now: number): void {
  const { name } = item;
  const facts = factsOf(item);
  const last = warned.get(name);
  const days = facts.status === 'expired' ? 0 : MARKS.find((mark) => markAt(item, mark) <= now);
  if (days === undefined) {
    // A list that leaves out the date for once says nothing of a renewal.
    if (facts.expires_at) warned.delete(name);
    return;
  }
  warned.set(name, days);
  if (last !== undefined && last <= days) return;
  if (days === 0) events.push({ type: 'domain.expired', domain: name, data: facts });
  else events.push({ type: 'domain.expiring', domain: name, data: { ...facts, days } });
}

export function nextMarkAt(item: Item, now: number): number {
  return Math.min(...MARKS.map((mark) => markAt(item, mark)).filter((at) => at > now));
}

/** NaN, which is neither past nor future, if the vendor does not tell the expiry. */
function markAt({ expires_at }: Item, mark: number): number {
  return Date.parse(expires_at ?? '') - mark * DAY;
}
