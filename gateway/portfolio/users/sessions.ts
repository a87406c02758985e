import { randomUUID } from 'node:crypto';
import { Problem } from '../../problems.js';
import type { Store } from '../../state/store/store.js';
import { SESSION_MS } from './cookie.js';
import type { Passwords } from './passwords.js';
import { lockUser, type UserRow } from './roster.js';
import { hashOf, newToken } from './tokens.js';

/** For one user. Past this, the oldest end. */
const MOST_SESSIONS = 100;

export function wrongSignIn(): Problem {
  return new Problem('unauthorized', 'The email or the password is wrong.');
}

export class Sessions {
  readonly #store: Store;
  readonly #passwords: Passwords;

  constructor(store: Store, passwords: Passwords) {
    this.#store = store;
    this.#passwords = passwords;
  }

  /** Gives the cookie's value. `password` has proved right for `user`, and must still be theirs as the session is stored. */
  async open(user: UserRow, password: string): Promise<string> {
    const rehashed = this.#passwords.isOutdated(user.password) && (await this.#passwords.hash(password));
    const token = newToken('session');
    const db = await this.#store.open();
    const changed = await db.transaction().execute(async (trx) => {
      const current = await lockUser(trx, user.id);
      if (!current) throw wrongSignIn();
      if (current.password !== user.password) return current;
      if (rehashed) await trx.updateTable('users').set({ password: rehashed }).where('id', '=', user.id).execute();
      const now = Date.now();
      const newest = trx
        .selectFrom('sessions')
        .select('id')
        .where('tenant', '=', user.id)
        .where('expires_at', '>', now)
        .orderBy('expires_at', 'desc')
        .limit(MOST_SESSIONS - 1);
      await trx.deleteFrom('sessions').where('tenant', '=', user.id).where('id', 'not in', newest).execute();
      const session = { id: randomUUID(), tenant: user.id, hash: hashOf(token), expires_at: now + SESSION_MS };
      await trx.insertInto('sessions').values(session).execute();
      return undefined;
    });
    if (!changed) return token;
    // Another sign-in may only have hashed the same password anew.
    if (await this.#passwords.matches(password, changed.password)) return this.open(changed, password);
    throw wrongSignIn();
  }

  async end(tenant: string, id: string): Promise<void> {
    const db = await this.#store.open();
    await db.deleteFrom('sessions').where('tenant', '=', tenant).where('id', '=', id).execute();
  }
}
