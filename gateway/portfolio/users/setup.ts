import { Problem } from '../../problems.js';
import type { Database, Store } from '../../state/store/store.js';
import { hasUsers, type NewUser, type Roster, type UserRow } from './roster.js';
import { hashOf, newToken } from './tokens.js';

const VALID_MS = 24 * 3_600_000;

/** The first admin, by a token that only whoever runs the gateway sees. */
export class Setup {
  readonly #store: Store;
  readonly #roster: Roster;

  constructor(store: Store, roster: Roster) {
    this.#store = store;
    this.#roster = roster;
  }

  /** Undefined once there is a user. Each node makes its own, and each of them works on every node. */
  async newToken(): Promise<string | undefined> {
    if (!(await this.#roster.isEmpty())) return undefined;
    const db = await this.#store.open();
    const token = newToken('setup');
    await db.deleteFrom('setup_tokens').where('expires_at', '<=', Date.now()).execute();
    await db
      .insertInto('setup_tokens')
      .values({ hash: hashOf(token), expires_at: Date.now() + VALID_MS })
      .execute();
    return token;
  }

  async complete(token: string, user: Omit<NewUser, 'admin'>): Promise<UserRow> {
    const check = async (db: Database): Promise<void> => {
      const tokens = db.selectFrom('setup_tokens').select('hash').where('expires_at', '>', Date.now());
      const valid = await tokens.where('hash', '=', hashOf(token)).executeTakeFirst();
      if (await hasUsers(db)) throw new Problem('conflict', 'The gateway has its first admin already. Sign in.');
      if (!valid)
        throw new Problem(
          'forbidden',
          'The token is wrong or has expired. The gateway prints a new one when it starts.',
        );
    };
    // Once before the password is hashed, which a stranger must not be able to ask for.
    await check(await this.#store.open());
    return this.#roster.add({ ...user, admin: true }, check);
  }
}
