import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Unreadable, type Vault } from '../../access/vault.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import type { Tokens } from '../../upstream/grant.js';
import type { TokenStore } from '../../upstream/token-store.js';
import type { Context } from '../feature.js';
import { readState, writeState } from './states.js';

const RETRY_MS = [200, 1000];

/** An account's tokens, sealed in the store, where every node and the next start find them. */
export function createStoredTokens(account: Account, { parts }: Context, vault: Vault): TokenStore {
  const { store, locks } = parts;
  /** The refresh token before it is spent, so this may be the only way into the account. */
  let unsaved: Tokens | undefined;

  const save = async (tokens: Tokens): Promise<void> => {
    unsaved = tokens;
    const sealed = await sealTokens(tokens, account, vault);
    await writeState(await store.open(), account, { tokens: sealed });
    unsaved = undefined;
  };

  const read = async (): Promise<Tokens | undefined> => {
    if (unsaved) await save(unsaved);
    const sealed = (await readState(await store.open(), account))?.tokens;
    if (!sealed) return undefined;
    const { holder, ...tokens } = JSON.parse(await vault.open(sealed, placeOf(account)));
    return holder === holderOf(account) ? tokens : undefined;
  };

  return {
    read: () => read().catch((error) => (error instanceof Unreadable ? undefined : unavailable(error))),
    async write(tokens) {
      let saving = save(tokens);
      for (const ms of RETRY_MS) saving = saving.catch(() => sleep(ms).then(() => save(tokens)));
      await saving.catch(unavailable);
    },
    alone: (job) => locks.withLock(JSON.stringify(['tokens', account.key]), job),
  };
}

export function sealTokens(tokens: Tokens, account: Account, vault: Vault): Promise<string> {
  return vault.seal(JSON.stringify({ ...tokens, holder: holderOf(account) }), placeOf(account));
}

function placeOf({ key }: Account): string {
  return `tokens ${key}`;
}

/** An account of the config's keeps its key when the file gives it another login, whose tokens these are not. */
function holderOf({ service, credentials, origin, oauth }: Account): string {
  const login = oauth?.firstGrant && [origin, Object.entries(credentials).sort()];
  return createHash('sha256')
    .update(JSON.stringify([service.name, login]))
    .digest('base64url');
}

function unavailable(error: unknown): never {
  if (error instanceof Problem) throw error;
  const detail = "The account's tokens cannot be read or stored, so the call was not sent.";
  throw new Problem('store-unavailable', detail, { reason: String(error) });
}
