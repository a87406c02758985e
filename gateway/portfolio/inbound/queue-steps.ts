import type { Caller } from '../../access/keys.js';
import { emptyMessage, isSuccess } from '../../message/message.js';
import type { Step } from '../../pipeline/stage.js';
import type { Visit } from '../../pipeline/visit.js';
import { Problem } from '../../problems.js';
import type { Store } from '../../state/store/store.js';
import type { Account } from '../../upstream/accounts.js';
import type { Events } from '../events/events.js';
import { isStorable } from '../read-input.js';
import { keep, listKept, readNotifications } from './notifications.js';

/** Where polling is turned off, each try may count against the gateway at the vendor. */
const CLOSED_MS = 7 * 86_400_000;

export interface QueueParts {
  store: Store;
  events: Events;
  /** The callers that drain queues. They see the vendor's queue itself, where users see the store. */
  drainers: WeakSet<Caller>;
}

/** `GET /v1/notifications` for one account: stores what the vendor shows, and answers with all that is stored. */
export function listThroughStore({ store, events, drainers }: QueueParts, account: Account, next: Step): Step {
  const whose = { tenant: account.tenant, account_key: account.key };

  const peek: Step = async (request, visit) => {
    const db = await store.open();
    try {
      const answer = await next(request, visit);
      if (!isSuccess(answer.status)) return answer;
      for (const notification of readNotifications(answer)) await keep(db, events, account, notification);
      await db
        .deleteFrom('closed_queues')
        .where((row) => row.and(whose))
        .execute();
      return answer;
    } catch (error) {
      const until = { until_at: Date.now() + CLOSED_MS };
      if (hasStatus(error, 403)) {
        await db
          .insertInto('closed_queues')
          .values({ ...whose, ...until })
          .onConflict((conflict) => conflict.column('account_key').doUpdateSet(until))
          .execute();
      }
      throw error;
    }
  };

  return async (request, visit) => {
    const [live] = await Promise.allSettled([peek(request, visit)]);
    const kept = isAmong(drainers, visit) ? undefined : await listKept(await store.open(), account);
    if (live.status === 'rejected') {
      if (!kept?.length) throw live.reason;
      visit.errand.notes.push(`${account.id}: ${Problem.from(live.reason).code}`);
    } else if (!kept || !isSuccess(live.value.status)) return live.value;
    return { ...emptyMessage(), status: 200, body: JSON.stringify(kept) };
  };
}

/** `DELETE /v1/notifications/{id}` for one account. The vendor is told only if it does not know yet. */
export function deleteThroughStore({ store, drainers }: QueueParts, account: Account, next: Step): Step {
  return async (request, visit) => {
    const db = await store.open();
    const key = { tenant: account.tenant, account_key: account.key, id: request.params.id ?? '' };
    const found = db.selectFrom('notifications').selectAll();
    const kept = isStorable(key.id) && (await found.where((row) => row.and(key)).executeTakeFirst());
    if (!kept) return next(request, visit);
    const draining = isAmong(drainers, visit);
    if (kept.dismissed && !draining) throw new Problem('not-found', 'That notification is deleted already.');
    try {
      const answer = (draining || !kept.acknowledged) && (await next(request, visit));
      if (answer && !isSuccess(answer.status)) return answer;
    } catch (error) {
      // It was told before, and its answer was lost.
      if (!hasStatus(error, 404)) throw error;
    }
    await db
      .updateTable('notifications')
      .set(draining ? { acknowledged: 1 } : { acknowledged: 1, dismissed: 1 })
      .where((row) => row.and(key))
      .execute();
    return { ...emptyMessage(), status: 204 };
  };
}

function isAmong(callers: WeakSet<Caller>, { errand: { caller } }: Visit): boolean {
  return caller !== undefined && callers.has(caller);
}

function hasStatus(error: unknown, status: number): boolean {
  return error instanceof Problem && error.status === status;
}
