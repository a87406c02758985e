import { randomUUID } from 'node:crypto';
import type { Grant } from '../../access/grant.js';
import { Problem } from '../../problems.js';
import type { Tables } from '../../state/store/schema/index.js';
import type { Store } from '../../state/store/store.js';
import type { UserCaller } from './callers.js';
import { lockUser } from './roster.js';
import { hashOf, newToken } from './tokens.js';
import { requireStill } from './who.js';

export type KeyRow = Tables['user_keys'];

/** That have not expired, for one user. It also keeps a chain of keys within the depth to which SQLite cascades. */
const MOST_KEYS = 500;
const LISTED_AFTER_EXPIRY_MS = 30 * 24 * 3_600_000;
const PREFIX_LENGTH = 10;

export class UserKeys {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** The key itself is given here, and never again. */
  async make(maker: UserCaller, name: string, grant: Grant, expiresAt: number | null): Promise<[KeyRow, string]> {
    const key = newToken('key');
    const now = Date.now();
    const tenant = maker.user.id;
    const row: KeyRow = {
      id: randomUUID(),
      tenant,
      made_by: maker.key?.id ?? null,
      hash: hashOf(key),
      prefix: key.slice(0, PREFIX_LENGTH),
      name,
      granted: JSON.stringify(grant),
      created_at: now,
      expires_at: expiresAt,
      used_at: null,
    };
    const db = await this.#store.open();
    await db.transaction().execute(async (trx) => {
      await lockUser(trx, tenant);
      await requireStill(trx, maker);
      const longExpired = now - LISTED_AFTER_EXPIRY_MS;
      await trx.deleteFrom('user_keys').where('tenant', '=', tenant).where('expires_at', '<', longExpired).execute();
      const { live } = await trx
        .selectFrom('user_keys')
        .select((eb) => eb.fn.countAll().as('live'))
        .where('tenant', '=', tenant)
        .where((eb) => eb('expires_at', 'is', null).or('expires_at', '>', now))
        .executeTakeFirstOrThrow();
      if (Number(live) >= MOST_KEYS)
        throw new Problem('conflict', `A user can have ${MOST_KEYS} keys. Revoke one first.`);
      await trx.insertInto('user_keys').values(row).execute();
    });
    return [row, key];
  }

  /** Newest first. */
  async list(tenant: string, limit: number, offset: number): Promise<{ rows: KeyRow[]; total: number }> {
    const keys = (await this.#store.open()).selectFrom('user_keys').where('tenant', '=', tenant);
    const newest = keys.selectAll().orderBy('created_at', 'desc').orderBy('id');
    const { total } = await keys.select((eb) => eb.fn.countAll().as('total')).executeTakeFirstOrThrow();
    return { rows: await newest.limit(limit).offset(offset).execute(), total: Number(total) };
  }

  async get(tenant: string, id: string): Promise<KeyRow> {
    const keys = (await this.#store.open()).selectFrom('user_keys').selectAll();
    return keys.where('tenant', '=', tenant).where('id', '=', id).executeTakeFirstOrThrow(noSuchKey);
  }

  /** The keys that it made go with it, and theirs. */
  async revoke(tenant: string, id: string): Promise<void> {
    const db = await this.#store.open();
    await db.transaction().execute(async (trx) => {
      await lockUser(trx, tenant);
      const key = trx.deleteFrom('user_keys').where('tenant', '=', tenant).where('id', '=', id);
      await key.returning('id').executeTakeFirstOrThrow(noSuchKey);
    });
  }
}

function noSuchKey(): Problem {
  return new Problem('not-found', 'There is no such key.');
}
