import { lockKey } from '../../pipeline/lock.js';
import { Template } from '../../pipeline/template.js';
import type { Problem } from '../../problems.js';
import type { Database } from '../../state/store/store.js';
import { type Owner, ownerOf, type SyncContext, type SyncRun } from './context.js';
import { failureOf, Pause, readRoute } from './read.js';
import { diffSets, type RecordSet, recordsChanged, type SetChange } from './record-changes.js';
import type { SyncError } from './states.js';

export const RECORDS = '/v1/zones/{zone}/records';

/** How many zones are held in memory, and stored in one transaction. */
const BATCH = 10;
const ROWS_AT_ONCE = 200;
/** After this many failures of the vendor's in a row, the other zones wait for the next try. */
const MOST_FAILURES = 3;

export interface Span {
  /** When this sync began. */
  startedAt: number;
  /** When the last sync of every zone began, which may be this one. */
  fullAt: number;
  /** When to make way for other accounts. */
  turnEndsAt: number;
}

interface ZoneRow {
  zone: string;
  revision: number;
  sets: string | null;
}

interface Reading extends ZoneRow {
  at: number;
  changes: SetChange[];
  failure?: Problem;
}

/** Copies the records of each zone that is due, and gives the error of one that could not be read. */
export async function syncZones(
  context: SyncContext,
  run: SyncRun,
  zones: string[],
  span: Span,
): Promise<SyncError | undefined> {
  const db = await context.parts.store.open();
  const owner = ownerOf(run.account);
  const own = db.selectFrom('synced_zones').where((row) => row.and(owner));
  await matchRows(db, owner, zones);

  for (let failures = 0; failures < MOST_FAILURES; ) {
    // Those that failed last come last, so that they cannot keep the others from their turn.
    const rows = await own
      .select(['zone', 'revision', 'sets'])
      .where('tried_at', '<', span.startedAt)
      .where((row) => row.or([row('tried_at', '<', span.fullAt), row('error', 'is not', null)]))
      .orderBy('tried_at')
      .limit(BATCH)
      .execute();
    if (rows.length === 0) break;
    const readings: Reading[] = [];
    try {
      for (const row of rows) {
        const reading = await readZone(context, run, row);
        readings.push(reading);
        failures = (reading.failure?.status ?? 0) >= 500 ? failures + 1 : 0;
        if (failures === MOST_FAILURES) break;
        if (Date.now() > span.turnEndsAt) throw new Pause(0);
      }
    } finally {
      await keepReadings(context, run, readings, span);
    }
  }
  const failed = await own.select('error').where('error', 'is not', null).orderBy('zone').limit(1).executeTakeFirst();
  return failed?.error ? JSON.parse(failed.error) : undefined;
}

/** Gives each listed zone a row, and no other. */
async function matchRows(db: Database, owner: Owner, zones: string[]): Promise<void> {
  const rows = await db
    .selectFrom('synced_zones')
    .select('zone')
    .where((row) => row.and(owner))
    .execute();
  const [listed, held] = [new Set(zones), new Set(rows.map(({ zone }) => zone))];
  const added = zones.filter((zone) => !held.has(zone));
  const gone = [...held].filter((zone) => !listed.has(zone));
  while (added.length > 0) {
    await db
      .insertInto('synced_zones')
      .values(added.splice(0, ROWS_AT_ONCE).map((zone) => ({ ...owner, zone })))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  while (gone.length > 0) {
    await db
      .deleteFrom('synced_zones')
      .where((row) => row.and(owner))
      .where('zone', 'in', gone.splice(0, ROWS_AT_ONCE))
      .execute();
  }
}

async function readZone(context: SyncContext, run: SyncRun, row: ZoneRow): Promise<Reading> {
  const at = Date.now();
  const read = async (): Promise<Reading> => {
    const { items } = await readRoute<{ items: (RecordSet & { href?: string })[] }>(context, run, RECORDS, {
      zone: row.zone,
    });
    const sets = items.map(({ href: _, ...set }) => set);
    return { ...row, at, sets: JSON.stringify(sets), changes: row.sets ? diffSets(JSON.parse(row.sets), sets) : [] };
  };
  try {
    let reading = await read();
    // A list that was short for once must not be announced as deletions.
    if (reading.changes.some(({ after }) => !after)) reading = await read();
    if (reading.sets !== row.sets) await awaitWrites(context, run, row.zone);
    return reading;
  } catch (error) {
    const failure = failureOf(error, run);
    // It has gone since it was listed, or the vendor serves no records for it.
    return failure.code === 'not-found'
      ? { ...row, at, sets: null, changes: [] }
      : { ...row, at, changes: [], failure };
  }
}

/** A write that the read saw half made holds the zone's lock until it has moved the revision on. */
async function awaitWrites({ parts }: SyncContext, { account }: SyncRun, zone: string): Promise<void> {
  const { bindings = [] } = parts.routes.get(`PUT ${RECORDS}`)?.route ?? {};
  const lock = bindings.find(({ service }) => service === account.service.name)?.lock;
  if (lock === undefined) return;
  await parts.locks
    .withLock(lockKey(account.identity, new Template(lock).fill({ zone })), async () => {})
    .catch(() => {
      throw new Pause(5000);
    });
}

async function keepReadings(
  context: SyncContext,
  { account }: SyncRun,
  readings: Reading[],
  span: Span,
): Promise<void> {
  const { parts, events } = context;
  if (readings.length === 0) return;
  await (await parts.store.open()).transaction().execute(async (trx) => {
    const kept: Reading[] = [];
    for (const reading of readings) {
      const { zone, revision, at, sets, failure } = reading;
      const error = failure && JSON.stringify({ code: failure.code, detail: `${zone}: ${failure.detail}` });
      const outcome = error ? { error } : { error: null, read_at: at, ...(sets && { sets }) };
      // If a write has overtaken the reading, the zone stays due and is read again.
      const { numUpdatedRows } = await trx
        .updateTable('synced_zones')
        .set({ ...outcome, revision: revision + 1, tried_at: Math.max(at, span.startedAt) })
        .where((row) => row.and({ ...ownerOf(account), zone, revision }))
        .executeTakeFirst();
      if (numUpdatedRows) kept.push(reading);
    }
    // Events come after all rows, as in a write, so that the two cannot wait for each other.
    for (const { zone, changes } of kept)
      if (changes.length > 0) await events.emit(account.tenant, recordsChanged(account.id, zone, changes), trx);
  });
  if (readings.some(({ changes }) => changes.length > 0)) await parts.cache.evict({ account: account.key }, 0);
}
