import { randomBytes, randomUUID } from 'node:crypto';
import type { Vault } from '../../access/vault.js';
import { Problem } from '../../problems.js';
import type { Tables } from '../../state/store/schema/index.js';
import type { Database, Store } from '../../state/store/store.js';
import { timeOf } from '../times.js';
import { secretPlace } from './callers.js';
import type { Passwords } from './passwords.js';

export type UserRow = Tables['users'];

export interface NewUser {
  email: string;
  password: string;
  admin: boolean;
}

/** Runs in the transaction of a change, before it, and refuses it by throwing. */
export type Guard = (trx: Database) => Promise<void>;

/** Who the users are. If there is any, one is an admin. */
export class Roster {
  readonly #store: Store;
  readonly #vault: Vault;
  readonly #passwords: Passwords;

  constructor(store: Store, vault: Vault, passwords: Passwords) {
    this.#store = store;
    this.#vault = vault;
    this.#passwords = passwords;
  }

  async isEmpty(): Promise<boolean> {
    return !(await hasUsers(await this.#store.open()));
  }

  async find(column: 'id' | 'email', value: string): Promise<UserRow | undefined> {
    const db = await this.#store.open();
    return db.selectFrom('users').selectAll().where(column, '=', value).executeTakeFirst();
  }

  /** Oldest first. */
  async list(limit: number, offset: number): Promise<{ rows: UserRow[]; total: number }> {
    const users = (await this.#store.open()).selectFrom('users');
    const rows = await users.selectAll().orderBy('created_at').orderBy('id').limit(limit).offset(offset).execute();
    const { total } = await users.select((eb) => eb.fn.countAll().as('total')).executeTakeFirstOrThrow();
    return { rows, total: Number(total) };
  }

  /** The first user is an admin, whatever is asked, and ends the set-up. */
  async add({ email, password, admin }: NewUser, guard?: Guard): Promise<UserRow> {
    const id = randomUUID();
    const hash = await this.#passwords.hash(password);
    const secret = await this.#vault.seal(randomBytes(32).toString('hex'), secretPlace(id));
    return this.#inTurn(guard, async (trx) => {
      await refuseTaken(trx, email, id);
      const first = !(await hasUsers(trx));
      const row = { id, email, password: hash, admin: Number(admin || first), secret, created_at: Date.now() };
      await trx.insertInto('users').values(row).execute();
      if (first) await trx.deleteFrom('setup_tokens').execute();
      return row;
    });
  }

  /** A new password ends each of the user's sessions but `keptSession`. */
  async change(id: string, changes: Partial<NewUser>, guard?: Guard, keptSession = ''): Promise<UserRow> {
    const { email, admin } = changes;
    const password = changes.password === undefined ? undefined : await this.#passwords.hash(changes.password);
    return this.#inTurn(guard, async (trx) => {
      if (email !== undefined) await refuseTaken(trx, email, id);
      const row = await trx
        .updateTable('users')
        .set({ id, email, password, admin: admin === undefined ? undefined : Number(admin) })
        .where('id', '=', id)
        .returningAll()
        .executeTakeFirstOrThrow(noSuchUser);
      if (admin === false) await requireAdmin(trx);
      if (password) await trx.deleteFrom('sessions').where('tenant', '=', id).where('id', '!=', keptSession).execute();
      return row;
    });
  }

  /** With their sessions and keys. What other features keep is not its concern. */
  remove(id: string, guard?: Guard): Promise<void> {
    return this.#inTurn(guard, async (trx) => {
      await trx.deleteFrom('users').where('id', '=', id).returning('id').executeTakeFirstOrThrow(noSuchUser);
      await requireAdmin(trx);
    });
  }

  async #inTurn<T>(guard: Guard | undefined, change: (trx: Database) => Promise<T>): Promise<T> {
    const db = await this.#store.open();
    return db.transaction().execute(async (trx) => {
      await trx
        .updateTable('user_changes')
        .set((eb) => ({ revision: eb('revision', '+', 1) }))
        .execute();
      await guard?.(trx);
      return change(trx);
    });
  }
}

/** Holds the user's row until the transaction ends, so that nothing else changes or removes the user meanwhile. */
export function lockUser(trx: Database, id: string): Promise<UserRow | undefined> {
  return trx.updateTable('users').set({ id }).where('id', '=', id).returningAll().executeTakeFirst();
}

export function describeUser({ id, email, admin, created_at }: UserRow) {
  return { id, email, admin: admin === 1, created_at: timeOf(created_at) };
}

export function noSuchUser(): Problem {
  return new Problem('not-found', 'There is no such user.');
}

export async function hasUsers(db: Database): Promise<boolean> {
  return (await db.selectFrom('users').select('id').limit(1).executeTakeFirst()) !== undefined;
}

async function refuseTaken(trx: Database, email: string, id: string): Promise<void> {
  const holder = await trx.selectFrom('users').select('id').where('email', '=', email).executeTakeFirst();
  if (holder && holder.id !== id) throw new Problem('conflict', 'There is a user with this email already.');
}

async function requireAdmin(trx: Database): Promise<void> {
  if (await trx.selectFrom('users').select('id').where('admin', '=', 1).limit(1).executeTakeFirst()) return;
  throw new Problem('conflict', 'This is the last admin. Make another user an admin first.');
}
