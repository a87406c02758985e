import { emptyMessage, isSuccess, type Message } from '../../message/message.js';
import { parseJson } from '../../message/parse-json.js';
import { writeJson } from '../../message/write-json.js';
import type { Step } from '../../pipeline/stage.js';
import { detached, type Visit } from '../../pipeline/visit.js';
import type { Route } from '../../plan/route.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import { MINUTE } from '../times.js';
import { ownerOf, type SyncContext } from './context.js';
import { mergeList } from './list-changes.js';
import {
  editList,
  type Item,
  type ListCopy,
  type ListKind,
  type ListRow,
  readList,
  sourceOf,
  toCopy,
} from './list-copy.js';
import { syncBy } from './states.js';

/** With no schedule to renew it, a stored list is trusted for as long as a cached one would be. */
const UNSCHEDULED_MS = 5 * MINUTE;

/** The vendor's answer, and the stored list if that is now as new. */
interface Reading {
  answer: Message;
  row?: ListRow;
}

/** Answers an account's list from the store while that can be trusted, and keeps whatever is read from the vendor. */
export function serveList(context: SyncContext, route: Route, kind: ListKind, account: Account, next: Step): Step {
  const { parts, logger } = context;
  const { everyMs } = context.config.sync;
  const trustMs = everyMs === undefined ? UNSCHEDULED_MS : Math.max(1.5 * everyMs, UNSCHEDULED_MS);
  const source = sourceOf(account);
  let shared: { writes: number; reading: Promise<Reading> } | undefined;

  const isCurrent = (row: ListRow): boolean =>
    row.writes === row.read_writes && row.read_at >= row.settled_at && row.source === source;

  /** Only a sync needs the store. A request does without it. */
  const unlessDown = <T>(work: Promise<T>, { errand }: Visit): Promise<T | undefined> =>
    work.catch((error) => {
      if (errand.background) throw error;
      logger.warn({ reason: String(error) }, 'a stored list could not be used');
      return undefined;
    });

  const answerFrom = (row: ListRow, stale: boolean, visit: Visit): Message => {
    visit.copy = { at: row.read_at, stale };
    // With no schedule, nothing would come to settle what the vendor's list lacked.
    const body = everyMs === undefined ? JSON.stringify(listedItems(toCopy(row))) : row.items;
    return { ...emptyMessage(), status: 200, body };
  };

  const keep = async (items: Item[], writes: number, startedAt: number): Promise<ListRow | undefined> => {
    const row = await editList(context, account, kind, (copy) => {
      const now = Date.now();
      // A write, or a read that began later, has overtaken this one. A time to come is from a clock that was set back.
      if (copy.row.writes !== writes || (copy.row.read_at > startedAt && copy.row.read_at <= now)) return;
      if (copy.row.source !== source) for (const name of copy.items.keys()) copy.touched.set(name, true);
      mergeList(copy, items, now);
      if (startedAt >= copy.row.settled_at || copy.row.source !== source) copy.touched.clear();
      Object.assign(copy.row, { read_writes: writes, read_at: startedAt, failed: 0, source });
    });
    return row.read_at >= startedAt ? row : undefined;
  };

  const noteFailure = async (visit: Visit): Promise<void> => {
    const db = await parts.store.open();
    await db
      .updateTable('synced_lists')
      .set({ failed: 1 })
      .where((row) => row.and({ ...ownerOf(account), kind }))
      .execute();
    if (!visit.errand.background) await syncBy(db, ownerOf(account), Date.now() + MINUTE);
  };

  const read = async (request: Message, visit: Visit, stored: ListRow | undefined): Promise<Reading> => {
    const startedAt = Date.now();
    let answer: Message;
    try {
      answer = await next(request, { ...visit, fresh: true });
    } catch (error) {
      const { status } = Problem.from(error);
      if (stored && !stored.failed && status !== 429 && status !== 499) await unlessDown(noteFailure(visit), visit);
      throw error;
    }
    const items = documentedItems(context, route, answer);
    const row = items && (await unlessDown(keep(items, stored?.writes ?? 0, startedAt), visit));
    if (row && items && !visit.errand.background && row.notes !== stored?.notes)
      await unlessDown(
        parts.store.open().then((db) => syncBy(db, ownerOf(account), Date.now() + MINUTE)),
        visit,
      );
    return { answer, row };
  };

  /** Requests share a read, unless a write has come between them. */
  const readOnce = (request: Message, visit: Visit, stored: ListRow | undefined): Promise<Reading> => {
    const writes = stored?.writes ?? 0;
    if (shared?.writes === writes) return shared.reading;
    const reading = read(request, detached(visit), stored).finally(() => {
      if (shared?.reading === reading) shared = undefined;
    });
    shared = { writes, reading };
    return reading;
  };

  return async (request, visit) => {
    visit.copy = { at: Date.now(), stale: false };
    // Routing decides where writes go. And what an extension's own parameter selects is not the whole list.
    if (visit.routing || Object.keys(request.query).length > 0) return next(request, visit);
    const found = await unlessDown(
      parts.store.open().then(async (db) => ({ row: await readList(db, account, kind) })),
      visit,
    );
    if (!found) return next(request, visit);
    const stored = found.row;
    if (visit.fresh || visit.locks.length > 0) return (await read(request, visit, stored)).answer;

    if (stored?.read_at && isCurrent(stored)) {
      // The schedule is trying a vendor that has failed, so a request need not wait for it too.
      if (stored.failed && everyMs !== undefined) return answerFrom(stored, true, visit);
      if (!stored.failed && Date.now() - stored.read_at < trustMs) return answerFrom(stored, false, visit);
    }
    try {
      const { answer, row } = await readOnce(request, visit, stored);
      return row ? answerFrom(row, false, visit) : { ...answer };
    } catch (error) {
      if (!stored?.read_at) throw error;
      visit.errand.notes.push(`${account.id}: ${Problem.from(error).code}: answered from the store`);
      return answerFrom(stored, true, visit);
    }
  };
}

function listedItems({ items, missing }: ListCopy): Item[] {
  return [...items.values()].filter(({ name }) => !missing.has(name));
}

/** What is not documented is not stored either. Undefined if the answer is no list of names. */
function documentedItems({ parts }: SyncContext, route: Route, { status, body }: Message): Item[] | undefined {
  const type = route.responses.find((response) => response.status === 200)?.bodies[0]?.type;
  if (!isSuccess(status) || type === undefined) return undefined;
  const listed = parseJson(body ?? '[]');
  const items: unknown = JSON.parse(writeJson(listed, parts.filters.of(type).field('items')) ?? 'null');
  return Array.isArray(items) && items.every((item) => typeof item?.name === 'string') ? items : undefined;
}
