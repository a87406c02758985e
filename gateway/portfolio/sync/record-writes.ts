import { isSuccess, type Message } from '../../message/message.js';
import { writeJson } from '../../message/write-json.js';
import type { Step } from '../../pipeline/stage.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import { watchEffects } from '../../upstream/turned-away.js';
import { MINUTE } from '../times.js';
import { ownerOf, type SyncContext } from './context.js';
import { byKey, isChange, keyOf, type RecordSet, recordsChanged, type SetChange } from './record-changes.js';
import { syncBy } from './states.js';

/** `before` is undefined where the vendor's flow does not tell it. */
type Told = Omit<SetChange, 'before'> & Partial<SetChange>;

/** What a write says that it changed. Unless that is `whole`, the zone has to be read to know the rest. */
interface Outcome {
  changes: Told[];
  whole: boolean;
}

/**
 * Makes the stored records show a write, and announces it. A sync then finds no difference, and announces nothing.
 * It runs inside the zone's lock. A store that is down does not hold up the write: the next sync finds the change.
 */
export function watchRecordWrite(context: SyncContext, tells: boolean, account: Account, next: Step): Step {
  return async (request, visit) => {
    const { params } = visit.scene.request;
    const hadEffect = watchEffects(visit.errand);
    let outcome: Outcome = { changes: [], whole: false };
    try {
      const answer = await next(request, visit);
      if (tells && isSuccess(answer.status)) outcome = outcomeOf(params, answer);
      return answer;
    } catch (error) {
      const { made } = Problem.from(error).extra;
      if (tells && Array.isArray(made)) outcome.changes = made;
      throw error;
    } finally {
      if (hadEffect()) {
        await keepWrite(context, account, params.zone ?? '', outcome).catch((error) =>
          context.logger.warn({ reason: String(error) }, 'a write was not noted'),
        );
      }
    }
  };
}

function outcomeOf({ name, type }: Message['params'], { status, body }: Message): Outcome {
  const { applied, changes, before, ...set } = Object(JSON.parse(body ?? '{}'));
  if (name === undefined || type === undefined)
    return { changes: applied && Array.isArray(changes) ? changes : [], whole: applied !== undefined };
  if (status !== 204 && !Array.isArray(set.values)) return { changes: [], whole: false };
  return { changes: [{ name, type, before, after: status === 204 ? null : { ...set, name, type } }], whole: true };
}

async function keepWrite(context: SyncContext, account: Account, zone: string, outcome: Outcome): Promise<void> {
  const { parts, events } = context;
  const place = { ...ownerOf(account), zone };
  const db = await parts.store.open();
  await db.transaction().execute(async (trx) => {
    const row = await trx
      .updateTable('synced_zones')
      .set((row) => ({ revision: row('revision', '+', 1), ...(!outcome.whole && { tried_at: 0 }) }))
      .where((row) => row.and(place))
      .returning('sets')
      .executeTakeFirst();
    const sets = row?.sets ? byKey(JSON.parse(row.sets)) : undefined;
    const unseen: SetChange[] = [];
    const made: SetChange[] = [];
    for (const told of outcome.changes) {
      const { name, type } = told;
      const stored = sets?.get(keyOf(told)) ?? null;
      const before = told.before === undefined ? stored : documented(context, told.before);
      const after = documented(context, told.after);
      if (sets) unseen.push({ name, type, before: stored, after: before });
      made.push({ name, type, before, after });
      if (after) sets?.set(keyOf(told), after);
      else sets?.delete(keyOf(told));
    }
    if (sets && made.length > 0) {
      await trx
        .updateTable('synced_zones')
        .set({ sets: JSON.stringify([...sets.values()]) })
        .where((row) => row.and(place))
        .execute();
    }
    // What the write found in place of the stored set was changed elsewhere, and no sync will see that now.
    for (const changes of [unseen.filter(isChange), made.filter(isChange)])
      if (changes.length > 0) await events.emit(account.tenant, recordsChanged(account.id, zone, changes), trx);
  });
  if (!outcome.whole) await syncBy(db, ownerOf(account), Date.now() + MINUTE);
}

/** A flow's answer has not met the whitelist yet. */
function documented({ parts }: SyncContext, set: RecordSet | null): RecordSet | null {
  if (!set) return null;
  const type = parts.routes.get('GET /v1/zones/{zone}/records')?.route.responses[0]?.bodies[0]?.type;
  const filter = type === undefined ? undefined : parts.filters.of(type).field('items')?.items();
  const { href: _, ...rest } = JSON.parse(writeJson(set, filter) ?? '{}');
  return { ttl: null, ...rest };
}
