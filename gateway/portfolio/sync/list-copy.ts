import { createHash } from 'node:crypto';
import type { Selectable } from 'kysely';
import { CONFIG_TENANT } from '../../access/tenant.js';
import type { SyncTables } from '../../state/store/schema/sync.js';
import type { Database } from '../../state/store/store.js';
import type { Account } from '../../upstream/accounts.js';
import type { DomainFacts } from '../events/event.js';
import type { NewEvent } from '../events/events.js';
import { ownerOf, type SyncContext } from './context.js';
import { enrol } from './states.js';

export type ListRow = Selectable<SyncTables['synced_lists']>;
export type ListKind = ListRow['kind'];

/** A domain or a zone, as far as its list documents it. */
export interface Item {
  name: string;
  status?: string | null;
  expires_at?: string | null;
  auto_renew?: boolean | null;
}

export function factsOf({ status, expires_at = null, auto_renew = null }: Item): DomainFacts {
  return { status: status ?? 'unknown', expires_at, auto_renew };
}

/** Work that a vendor has accepted with a 202, or that its list shows to be under way. */
export interface Order {
  command: 'register' | 'transfer' | 'renew';
  at: number;
  operation?: string;
  /** In a renewal, the expiry before it. */
  expires_at?: string | null;
}

/** What is known about names beside the list itself. */
export interface Notes {
  /** Since when the vendor's list has lacked it. */
  missing: Map<string, number>;
  /** A write may have taken it off the list, so its absence needs no confirming. */
  touched: Map<string, true>;
  /** The last mark before its expiry, in days, that was announced. */
  warned: Map<string, number>;
  orders: Map<string, Order>;
}

/** An account's stored list while it is changed, and the events that the change makes. */
export interface ListCopy extends Notes {
  row: Omit<ListRow, 'items' | 'notes'>;
  items: Map<string, Item>;
  events: NewEvent[];
}

export function readList(db: Database, account: Account, kind: ListKind): Promise<ListRow | undefined> {
  return db
    .selectFrom('synced_lists')
    .selectAll()
    .where((row) => row.and({ ...ownerOf(account), kind }))
    .executeTakeFirst();
}

export function toCopy({ items, notes, ...row }: ListRow): ListCopy {
  const { missing, touched, warned, orders } = JSON.parse(notes);
  return {
    row,
    items: new Map((JSON.parse(items) as Item[]).map((item) => [item.name, item])),
    missing: new Map(missing),
    touched: new Map(touched),
    warned: new Map(warned),
    orders: new Map(orders),
    events: [],
  };
}

/** Changes the list while no other node can, and stores it together with the events of the change. */
export async function editList(
  { parts, events }: SyncContext,
  account: Account,
  kind: ListKind,
  edit: (copy: ListCopy) => void,
): Promise<ListRow> {
  const owner = ownerOf(account);
  return (await parts.store.open()).transaction().execute(async (trx) => {
    const stored = await trx
      .insertInto('synced_lists')
      .values({ ...owner, kind })
      .onConflict((conflict) => conflict.columns(['tenant', 'account_key', 'kind']).doUpdateSet({ kind }))
      .returningAll()
      .executeTakeFirstOrThrow();
    if (stored.read_at === 0) await enrol(trx, [owner]);
    const copy = toCopy(stored);
    edit(copy);

    const { missing, touched, warned, orders } = copy;
    const changed = {
      ...copy.row,
      items: JSON.stringify([...copy.items.values()]),
      notes: JSON.stringify({ missing: [...missing], touched: [...touched], warned: [...warned], orders: [...orders] }),
    };
    await trx
      .updateTable('synced_lists')
      .set(changed)
      .where((row) => row.and({ ...owner, kind }))
      .execute();
    if (kind === 'domains')
      for (const event of copy.events) await events.emit(account.tenant, { ...event, account: account.id }, trx);
    return changed;
  });
}

/**
 * Changes when the config gives an account's id to another vendor or other credentials. It is too short a hash to
 * test a guess at them against. A stored account is synced when it is changed, so it needs none.
 */
export function sourceOf({ tenant, service, sandbox, credentials }: Account): string {
  if (tenant !== CONFIG_TENANT) return '';
  const hash = createHash('sha256').update(JSON.stringify(Object.entries(credentials).sort()));
  return `${service.name} ${sandbox} ${hash.digest('hex').slice(0, 4)}`;
}
