import type { Problem } from '../../problems.js';
import type { BulkItemRow, BulkJobRow, BulkStatus } from '../../state/store/schema/bulk.js';
import type { Database } from '../../state/store/store.js';

export type JobKey = Pick<BulkJobRow, 'tenant' | 'id'>;
export type Counts = Record<BulkStatus, number>;

export function noCounts(): Counts {
  return { queued: 0, running: 0, succeeded: 0, accepted: 0, failed: 0, 'outcome-unknown': 0, cancelled: 0 };
}

/** By job. */
export async function countItems(db: Database, tenant: string, ids: string[]): Promise<Map<string, Counts>> {
  const counts = new Map(ids.map((id) => [id, noCounts()]));
  if (ids.length === 0) return counts;
  const rows = await db
    .selectFrom('bulk_items')
    .select(({ fn }) => ['job', 'status', fn.countAll().as('count')])
    .where('tenant', '=', tenant)
    .where('job', 'in', ids)
    .groupBy(['job', 'status'])
    .execute();
  for (const { job, status, count } of rows) Object.assign(counts.get(job) ?? {}, { [status]: Number(count) });
  return counts;
}

export function errorOf({ status, code, detail, extra: { vendor_code, price } }: Problem): string {
  return JSON.stringify({ status, code, detail, vendor_code, price });
}

/** One job's rows. Each change names the status that it expects, so that two nodes cannot both make it. */
export class JobRows {
  readonly #db: Database;
  readonly #key: JobKey;

  constructor(db: Database, { tenant, id }: JobKey) {
    this.#db = db;
    this.#key = { tenant, id };
  }

  read(): Promise<BulkJobRow | undefined> {
    return this.#db
      .selectFrom('bulk_jobs')
      .selectAll()
      .where((row) => row.and(this.#key))
      .executeTakeFirst();
  }

  /** In the order of the request. */
  items(): Promise<BulkItemRow[]> {
    return this.#items().orderBy('place').execute();
  }

  /** The queued ones that are due first. */
  next(most: number): Promise<BulkItemRow[]> {
    return this.#items().where('status', '=', 'queued').orderBy('retry_at').orderBy('place').limit(most).execute();
  }

  async counts(): Promise<Counts> {
    const { tenant, id } = this.#key;
    return (await countItems(this.#db, tenant, [id])).get(id) ?? noCounts();
  }

  /** Tells whether any item matched. */
  async move(from: Partial<BulkItemRow> & { status: BulkStatus }, to: Partial<BulkItemRow>): Promise<boolean> {
    const { tenant, id: job } = this.#key;
    const { numUpdatedRows } = await this.#db
      .updateTable('bulk_items')
      .set(to)
      .where((row) => row.and({ tenant, job, ...from }))
      .executeTakeFirst();
    return numUpdatedRows > 0;
  }

  async cancel(why?: Problem): Promise<void> {
    await this.#update({ cancelled: 1 }).execute();
    await this.move({ status: 'queued' }, { status: 'cancelled', error: why ? errorOf(why) : null });
  }

  async endTurn(turn: number): Promise<void> {
    await this.#update({ turn: turn + 1 })
      .where('turn', '=', turn)
      .execute();
  }

  /** Ends the job if every item has ended. */
  async settle(): Promise<void> {
    const open = this.#items().where('status', 'in', ['queued', 'running']);
    await this.#update({ finished_at: Date.now() })
      .where(({ not, exists }) => not(exists(open)))
      .execute();
  }

  #items() {
    const { tenant, id } = this.#key;
    return this.#db.selectFrom('bulk_items').selectAll().where('tenant', '=', tenant).where('job', '=', id);
  }

  #update(values: Partial<BulkJobRow>) {
    return this.#db
      .updateTable('bulk_jobs')
      .set(values)
      .where((row) => row.and(this.#key))
      .where('finished_at', 'is', null);
  }
}
