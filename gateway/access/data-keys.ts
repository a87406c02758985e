import { StartError } from '../start-error.js';
import type { Database } from '../state/store/store.js';
import type { MasterKeys } from './master-keys.js';
import { seal, unseal } from './seal.js';

export interface DataKey {
  id: number;
  secret: string;
}

export function wrap({ id, secret }: DataKey, masterKey: string): { id: number; sealed: string } {
  return { id, sealed: seal(secret, masterKey, `data key ${id}`) };
}

/** Oldest first, and empty if nothing was ever sealed. Throws a `StartError` if the master keys do not open them. */
export async function readDataKeys(db: Database, masterKeys: MasterKeys): Promise<DataKey[]> {
  const rows = await db.selectFrom('data_keys').selectAll().orderBy('id').execute();
  // After the rows: a rotation puts the new key into the file first.
  const candidates = masterKeys.read();
  return rows.map(({ id, sealed }) => {
    const secret = candidates.map((key) => unseal(sealed, key, `data key ${id}`)).find(Boolean);
    if (secret === undefined) throw new StartError(`${explain(masterKeys.file, candidates)} Nothing was changed.`);
    return { id, secret };
  });
}

function explain(file: string | undefined, candidates: string[]): string {
  const wrong = 'is not the master key that the stored credentials were encrypted with.';
  if (file === undefined) return `The config's masterKey ${wrong} Set the right one.`;
  if (candidates.length > 0) return `The key in ${file} ${wrong} Restore the right file.`;
  return `The database holds encrypted credentials, and the master key file ${file} is missing. Restore it, or set masterKey in the config.`;
}
