import { createHash, randomBytes } from 'node:crypto';
import type { Database } from '../../state/store/store.js';
import type { NewEvent } from './events.js';

/** A mark that is still being repeated is kept young, at one write in this time. */
const MARK_REFRESH_MS = 30 * 86_400_000;

/** Whether the event was new. */
export async function append(trx: Database, tenant: string, event: NewEvent): Promise<boolean> {
  const { type, account = null, domain = null, data } = event;
  const at = Date.now();
  if (event.once !== undefined && !(await setMark(trx, tenant, event, at))) return false;
  // A sequence would not do: a later number could be committed first, and a reader who catches up would skip the earlier.
  const { latest: position } = await trx
    .insertInto('event_streams')
    .values({ tenant, latest: 1, announced: 0, dropped: 0 })
    .onConflict((conflict) =>
      conflict.column('tenant').doUpdateSet((row) => ({ latest: row('event_streams.latest', '+', 1) })),
    )
    .returning('latest')
    .executeTakeFirstOrThrow();
  const id = `evt_${String(position).padStart(12, '0')}${randomBytes(8).toString('hex')}`;
  await trx
    .insertInto('events')
    .values({ tenant, position, id, type, account, domain, at, data: JSON.stringify(data) })
    .execute();
  return true;
}

async function setMark(trx: Database, tenant: string, event: NewEvent, at: number): Promise<boolean> {
  const { type, account = null, once } = event;
  const mark = createHash('sha256')
    .update(JSON.stringify([type, account, once]))
    .digest('base64');
  const { numInsertedOrUpdatedRows: added } = await trx
    .insertInto('event_marks')
    .values({ tenant, mark, account, at })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirst();
  if (added) return true;
  await trx
    .updateTable('event_marks')
    .set({ at })
    .where((row) => row.and({ tenant, mark }))
    .where('at', '<', at - MARK_REFRESH_MS)
    .execute();
  return false;
}
