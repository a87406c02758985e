import { randomUUID } from 'node:crypto';
import type { Vault } from '../../access/vault.js';
import { Problem } from '../../problems.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import type { Account } from '../../upstream/accounts.js';
import type { Tokens } from '../../upstream/grant.js';
import type { Context } from '../feature.js';
import { type Credentials, credentialsPlace, type Placement, toAccount } from './stored-account.js';
import { sealTokens } from './stored-tokens.js';
import type { AccountName } from './tenants.js';

/** An account with credentials that are not stored yet. */
export interface Draft {
  row: Omit<AccountRow, 'credentials' | 'revision' | 'created_at'>;
  account: Account;
}

export function newPlacement(tenant: string, id: string, vendor: string, sandbox: boolean): Placement {
  return { account_key: `${tenant} ${randomUUID()}`, tenant, id, vendor, sandbox: Number(sandbox) };
}

export function unknownAccount(): Problem {
  return new Problem('unknown-account', 'You have no account of that id. GET /v1/accounts lists them.');
}

/** The accounts that users have stored. */
export class AccountRows {
  readonly #context: Context;
  readonly #vault: Vault;

  constructor(context: Context, vault: Vault) {
    this.#context = context;
    this.#vault = vault;
  }

  async find(tenant: string, id: string): Promise<AccountRow | undefined> {
    return (await this.list(tenant)).find((row) => row.id === id);
  }

  async list(tenant: string): Promise<AccountRow[]> {
    const db = await this.#context.parts.store.open();
    return db.selectFrom('accounts').selectAll().where('tenant', '=', tenant).execute();
  }

  /** Rejects if the id is taken, or the user has as many as the limit allows. */
  async requireRoom(tenant: string, id: string): Promise<void> {
    const rows = await this.list(tenant);
    const most = this.#context.config.limits.accountsPerUser;
    if (rows.some((row) => row.id === id))
      throw new Problem('conflict', `You have an account "${id}" already. Change that one, or choose another id.`);
    if (rows.length >= most)
      throw new Problem('conflict', `A user can have at most ${most} accounts. Delete one first.`);
  }

  async draft(placement: Placement, auth: AccountRow['auth'], credentials: Credentials): Promise<Draft> {
    const { account_key, tenant, id, vendor, sandbox } = placement;
    const login = JSON.stringify([vendor, sandbox, Object.entries(credentials).sort()]);
    const identity = auth === 'oauth' ? randomUUID() : await this.#vault.fingerprint(login);
    const row = { account_key, tenant, id, vendor, sandbox, auth, identity, zones: '[]' };
    return { row, account: toAccount(row, credentials, this.#context) };
  }

  async add(draft: Draft, zones: string[], tokens?: Tokens): Promise<void> {
    const { row } = draft;
    const { store, locks } = this.#context.parts;
    const { credentials, state } = await this.#seal(draft, tokens);
    await locks.withLock(JSON.stringify(['accounts', row.tenant]), async () => {
      await this.requireRoom(row.tenant, row.id);
      await (await store.open()).transaction().execute(async (trx) => {
        await trx
          .insertInto('accounts')
          .values({ ...row, credentials, zones: JSON.stringify(zones), revision: 1, created_at: Date.now() })
          .execute();
        await trx
          .insertInto('account_states')
          .values({ account_key: row.account_key, tenant: row.tenant, ...state })
          .execute();
      });
    });
  }

  /** New credentials may be those of another customer of the vendor, so the old ones' tokens and answers go. */
  async change(
    { account_key, tenant }: Placement,
    { draft, zones, tokens }: { draft?: Draft; zones?: string[]; tokens?: Tokens },
  ): Promise<void> {
    const { store, cache } = this.#context.parts;
    const sealed = draft && (await this.#seal(draft, tokens));
    const changes = {
      ...(zones && { zones: JSON.stringify(zones) }),
      ...(sealed && { auth: draft.row.auth, identity: draft.row.identity, credentials: sealed.credentials }),
    };
    await (await store.open()).transaction().execute(async (trx) => {
      const { numUpdatedRows } = await trx
        .updateTable('accounts')
        .set((row) => ({ ...changes, revision: row('revision', '+', 1) }))
        .where((row) => row.and({ account_key, tenant }))
        .executeTakeFirst();
      if (!numUpdatedRows) throw unknownAccount();
      if (!sealed) return;
      await trx
        .updateTable('account_states')
        .set(sealed.state)
        .where((row) => row.and({ account_key, tenant }))
        .execute();
    });
    if (draft) await cache.evict({ account: account_key }, 0);
  }

  async remove({ key, tenant }: AccountName): Promise<void> {
    const db = await this.#context.parts.store.open();
    await db.transaction().execute(async (trx) => {
      for (const table of ['accounts', 'account_states'] as const)
        await trx.deleteFrom(table).where('account_key', '=', key).where('tenant', '=', tenant).execute();
    });
  }

  async #seal({ row, account }: Draft, tokens: Tokens | undefined): Promise<Sealed> {
    return {
      credentials: await this.#vault.seal(JSON.stringify(account.credentials), credentialsPlace(row)),
      state: {
        identity: row.identity,
        tokens: tokens ? await sealTokens(tokens, account, this.#vault) : null,
        problem: null,
      },
    };
  }
}

interface Sealed {
  credentials: string;
  state: { identity: string; tokens: string | null; problem: null };
}
