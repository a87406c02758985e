import { isIPv6 } from 'node:net';
import type { Database, Store } from '../../state/store/store.js';
import { tooOften } from '../allowance.js';
import { hashOf } from './tokens.js';

const WINDOW_MS = 15 * 60_000;

/** One address is stopped well before the email is, so that it alone cannot lock the user out. */
const MOST = { both: 10, email: 30, address: 50, signUps: 10 };

interface Counter {
  subject: string;
  email: string | null;
  most: number;
}

/** Counts wrong passwords in the store, so that the count holds across nodes and restarts. */
export class Throttle {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /**
   * Runs a check of a password, or fails with a 429. The attempt is counted first, so that many at once gain nothing,
   * and is taken back unless the password proves wrong.
   */
  async guess(email: string, address: string, isRight: () => Promise<boolean>): Promise<boolean> {
    const network = networkOf(address);
    const counters = [
      { subject: hashOf(`both ${network} ${email}`), email: hashOf(email), most: MOST.both },
      { subject: hashOf(`email ${email}`), email: hashOf(email), most: MOST.email },
      { subject: hashOf(`address ${network}`), email: null, most: MOST.address },
    ];
    const db = await this.#store.open();
    await count(db, counters, 'wrong passwords');
    let wrong = false;
    try {
      wrong = !(await isRight());
      return !wrong;
    } finally {
      if (!wrong) await takeBack(db, counters);
    }
  }

  async signUp(address: string): Promise<void> {
    const counter = { subject: hashOf(`sign-up ${networkOf(address)}`), email: null, most: MOST.signUps };
    await count(await this.#store.open(), [counter], 'sign-ups from this address');
  }

  async forget(email: string): Promise<void> {
    const db = await this.#store.open();
    await db.deleteFrom('password_attempts').where('email', '=', hashOf(email)).execute();
  }
}

async function count(db: Database, counters: Counter[], what: string): Promise<void> {
  const now = Date.now();
  const refusePast = (rows: { subject: string; attempts: number; expires_at: number }[], more: number): void => {
    const full = rows.filter((row) => counters.some((c) => c.subject === row.subject && row.attempts + more > c.most));
    if (full.length === 0) return;
    const waitMs = Math.max(...full.map((row) => row.expires_at)) - now;
    throw tooOften(`There have been too many ${what}. Try again in ${Math.ceil(waitMs / 60_000)} min.`, waitMs);
  };
  const subjects = counters.map(({ subject }) => subject);
  // A flood of attempts that are refused costs no write.
  const counted = db.selectFrom('password_attempts').selectAll().where('subject', 'in', subjects);
  refusePast(await counted.where('expires_at', '>', now).execute(), 1);

  await db.deleteFrom('password_attempts').where('expires_at', '<=', now).execute();
  await db.transaction().execute(async (trx) => {
    const rows = await trx
      .insertInto('password_attempts')
      .values(counters.map(({ subject, email }) => ({ subject, email, attempts: 1, expires_at: now + WINDOW_MS })))
      .onConflict((conflict) =>
        conflict.column('subject').doUpdateSet((eb) => ({ attempts: eb('password_attempts.attempts', '+', 1) })),
      )
      .returningAll()
      .execute();
    refusePast(rows, 0);
  });
}

/** Row by row, in the order in which `count` locks them, so that the two cannot deadlock. */
function takeBack(db: Database, counters: Counter[]): Promise<void> {
  return db.transaction().execute(async (trx) => {
    for (const { subject } of counters) {
      await trx
        .updateTable('password_attempts')
        .set((eb) => ({ attempts: eb('attempts', '-', 1) }))
        .where('subject', '=', subject)
        .where('attempts', '>', 0)
        .execute();
    }
  });
}

/** One IPv6 subscriber has a whole /64. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return String(groups.slice(0, 4).map((group) => Number.parseInt(group, 16)));
}
