import type { DomainFacts } from '../events/event.js';
import { DAY, MINUTE } from '../times.js';
import { announceExpiry, nextMarkAt } from './expiry.js';
import { factsOf, type Item, type ListCopy, type Order } from './list-copy.js';

/** An order of which the list shows nothing for this long is no longer watched. */
const ORDER_MS = 30 * DAY;
const UNDER_WAY = new Map<string, Order['command']>([
  ['pending', 'register'],
  ['transferring', 'transfer'],
]);

/** Takes in what the vendor listed. What it did not list stays, marked as missing, unless a write explains it. */
export function mergeList(copy: ListCopy, listed: Item[], now: number): void {
  const isFirst = copy.row.read_at === 0;
  const byName = new Map(listed.map((item) => [item.name, item]));
  for (const name of copy.items.keys()) {
    if (byName.has(name)) continue;
    if (copy.touched.has(name)) removeItem(copy, name);
    else if (!copy.missing.has(name)) copy.missing.set(name, now);
  }
  for (const item of byName.values()) putItem(copy, item, now, isFirst);
  for (const [name, { at }] of copy.orders) if (!copy.items.has(name) && now - at > ORDER_MS) copy.orders.delete(name);
}

export function putItem(copy: ListCopy, item: Item, now: number, quietly = false): void {
  const { name } = item;
  const old = copy.items.get(name);
  const after = factsOf(item);
  copy.items.set(name, item);
  copy.missing.delete(name);
  if (!old && !quietly) copy.events.push({ type: 'domain.added', domain: name, data: after });
  if (old && differ(factsOf(old), after))
    copy.events.push({ type: 'domain.changed', domain: name, data: { before: factsOf(old), after } });
  followOrder(copy, item, now);
  announceExpiry(copy, item, now);
}

export function removeItem(copy: ListCopy, name: string): void {
  const item = copy.items.get(name);
  if (!item) return;
  copy.events.push({ type: 'domain.removed', domain: name, data: factsOf(item) });
  // A transfer that ends with the domain gone may have been one away, which went well. The list does not tell.
  if (copy.orders.get(name)?.command === 'register') endOrder(copy, name, 'failed');
  for (const each of [copy.items, copy.missing, copy.touched, copy.warned, copy.orders]) each.delete(name);
}

/** A vendor's list and its answer to a write may differ in what they tell, and in the hour of an expiry. */
function differ(before: DomainFacts, after: DomainFacts): boolean {
  const moved = <T>(was: T | null | undefined, is: T | null | undefined): boolean => (was ?? is) !== (is ?? was);
  return (
    before.status !== after.status ||
    moved(before.auto_renew, after.auto_renew) ||
    moved(before.expires_at?.slice(0, 10), after.expires_at?.slice(0, 10))
  );
}

function followOrder(copy: ListCopy, item: Item, now: number): void {
  const { name } = item;
  const { status, expires_at } = factsOf(item);
  const order = copy.orders.get(name);
  const command = UNDER_WAY.get(status);
  if (order?.command === 'renew') {
    if (expires_at && order.expires_at && expires_at.slice(0, 10) > order.expires_at.slice(0, 10))
      endOrder(copy, name, 'completed');
    else if (now - order.at > ORDER_MS) copy.orders.delete(name);
  } else if (command) {
    copy.orders.set(name, { at: now, ...order, command });
  } else if (order) {
    endOrder(copy, name, 'completed');
  }
}

function endOrder(copy: ListCopy, name: string, status: 'completed' | 'failed'): void {
  const { operation, command = null } = copy.orders.get(name) ?? {};
  copy.orders.delete(name);
  const data = { operation: operation ?? null, command, status, name, vendor_code: null, message: null };
  copy.events.push({ type: 'operation.finished', domain: name, data, once: operation });
}

/** When the list is worth reading out of turn. What is open is looked at less often the longer it has been. */
export function nextLookAt(copy: ListCopy, now: number): number {
  const since = [...copy.missing.values(), ...[...copy.orders.values()].map(({ at }) => at)];
  const times = [
    ...since.map((at) => now + Math.max(MINUTE, now - at)),
    ...[...copy.items.values()].map((item) => nextMarkAt(item, now)),
    ...(copy.row.settled_at > now ? [copy.row.settled_at] : []),
  ];
  return times.reduce((first, at) => Math.min(first, at), Number.POSITIVE_INFINITY);
}
