import { createHmac } from 'node:crypto';
import { Problem } from '../problems.js';
import { StartError } from '../start-error.js';
import type { Store } from '../state/store/store.js';
import { type DataKey, readDataKeys, wrap } from './data-keys.js';
import { type MasterKeys, newKey } from './master-keys.js';
import { openSealed, parseSealed, placeOf, writeSealed } from './sealed-text.js';

/**
 * Encrypts what the store keeps secret. List each column that holds its output in `SEALED_COLUMNS`.
 * It reads the store, so it must not be called within a transaction. With a wrong master key it fails with a 503.
 */
export interface Vault {
  /** `boundTo` names the row and the purpose, such as `webhook ${tenant} ${id}`. It is no secret. */
  seal(text: string, boundTo: string): Promise<string>;
  /** Rejects with `Unreadable` if it was sealed for another place, or has been changed. */
  open(sealed: string, boundTo: string): Promise<string>;
  /** Equal for equal texts, on every node and across rotations, and of no use for guessing them. */
  fingerprint(text: string): Promise<string>;
  /** Throws a `StartError` unless the master key opens what is stored. */
  check(): Promise<void>;
}

export class Unreadable extends Error {}

export function createVault(store: Store, masterKeys: MasterKeys): Vault {
  let keys: DataKey[] = [];

  const check = async (): Promise<void> => {
    keys = await readDataKeys(await store.open(), masterKeys);
  };

  const createFirst = async (): Promise<void> => {
    const [masterKey = ''] = await masterKeys.readOrCreate();
    const db = await store.open();
    await db
      .insertInto('data_keys')
      .values(wrap({ id: 1, secret: newKey() }, masterKey))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    await check();
  };

  const newest = async (): Promise<DataKey> => {
    // A node that was left with the old master key goes on with the data key that it has, which every node can open.
    await check().catch((error) => (keys.length > 0 && error instanceof StartError) || unavailable(error));
    if (keys.length === 0) await createFirst().catch(unavailable);
    return keys.at(-1) as DataKey;
  };

  return {
    seal: async (text, boundTo) => writeSealed(text, await newest(), placeOf(boundTo)),
    async open(stored, boundTo) {
      const sealed = parseSealed(stored);
      if (!keys.some(({ id }) => id === sealed.keyId)) await check().catch(unavailable);
      const text = sealed.place === placeOf(boundTo) ? openSealed(sealed, keys) : undefined;
      if (text === undefined) throw new Unreadable('A stored secret does not decrypt.');
      return text;
    },
    async fingerprint(text) {
      const { secret } = keys[0] ?? (await newest());
      return createHmac('sha256', `fingerprint ${secret}`).update(text).digest('base64url');
    },
    check,
  };
}

function unavailable(error: unknown): never {
  if (!(error instanceof StartError)) throw error;
  const detail = 'The gateway cannot use its stored credentials. Its log has the cause, under this request id.';
  throw new Problem('store-unavailable', detail, { reason: error.message });
}
