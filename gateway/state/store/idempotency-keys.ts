import type { Store } from './store.js';

export interface IdempotencyRecord {
  /** A hash of the request. */
  fingerprint: string;
  /** Both are null until the request has ended, and for good if its process died. */
  status: number | null;
  answer: string | null;
}

export class IdempotencyKeys {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Records the key and gives undefined, or gives the record that is already there and has not expired. */
  async claim(id: string, fingerprint: string, expiresAt: number): Promise<IdempotencyRecord | undefined> {
    const db = await this.#store.open();
    await db.deleteFrom('idempotency_keys').where('expires_at', '<=', Date.now()).execute();
    for (;;) {
      const { numInsertedOrUpdatedRows: added } = await db
        .insertInto('idempotency_keys')
        .values({ id, fingerprint, expires_at: expiresAt })
        .onConflict((conflict) => conflict.doNothing())
        .executeTakeFirst();
      if (added) return undefined;
      const known = await db.selectFrom('idempotency_keys').selectAll().where('id', '=', id).executeTakeFirst();
      // Otherwise it has just been released.
      if (known) return known;
    }
  }

  async find(id: string): Promise<IdempotencyRecord | undefined> {
    const db = await this.#store.open();
    return db
      .selectFrom('idempotency_keys')
      .selectAll()
      .where('id', '=', id)
      .where('expires_at', '>', Date.now())
      .executeTakeFirst();
  }

  async finish(id: string, status: number, answer: string): Promise<void> {
    const db = await this.#store.open();
    await db.updateTable('idempotency_keys').set({ status, answer }).where('id', '=', id).execute();
  }

  /** Lets the key be used again. */
  async release(id: string): Promise<void> {
    const db = await this.#store.open();
    await db.deleteFrom('idempotency_keys').where('id', '=', id).execute();
  }
}
