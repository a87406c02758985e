import { sql } from 'kysely';
import { StartError } from '../start-error.js';
import { SEALED_COLUMNS } from '../state/store/schema/index.js';
import type { SealedColumn } from '../state/store/schema/sealed-column.js';
import type { Database } from '../state/store/store.js';
import { type DataKey, readDataKeys, wrap } from './data-keys.js';
import { type MasterKeys, newKey } from './master-keys.js';
import { openSealed, parseSealed, writeSealed } from './sealed-text.js';

const PAGE = 200;

export interface Rotation {
  resealed: number;
  /** They did not decrypt before either, and are left as they were. */
  damaged: number;
}

/**
 * Moves everything to a new master key: a generated one if they are in the file, and otherwise the config's first.
 * After each of its writes all that is stored still opens with the keys that are at hand, so it may stop anywhere.
 */
export async function rotateMasterKey(db: Database, masterKeys: MasterKeys): Promise<Rotation> {
  if (!masterKeys.file && new Set(masterKeys.read()).size < 2)
    throw new StartError('Put the new key before the old one in the config first: masterKey: [NEW, OLD].');
  if ((await readDataKeys(db, masterKeys)).length === 0) throw new StartError('Nothing is encrypted yet.');

  // The file is only written under the database's write lock, so that two rotations cannot drop each other's key.
  const dataKeys = await db.transaction().execute(async (trx) => {
    const known = await readDataKeys(trx, masterKeys);
    if (masterKeys.file) await masterKeys.write([newKey(), ...masterKeys.read()]);
    const [masterKey = ''] = masterKeys.read();
    const fresh = { id: (known.at(-1)?.id ?? 0) + 1, secret: newKey() };
    await trx.insertInto('data_keys').values(wrap(fresh, masterKey)).execute();
    // The old data keys stay, for what a node that still runs on the old master key seals with them.
    for (const key of known)
      await trx.updateTable('data_keys').set(wrap(key, masterKey)).where('id', '=', key.id).execute();
    return [...known, fresh];
  });
  if (masterKeys.file) await db.transaction().execute((trx) => dropOldKeys(trx, masterKeys));

  const rotation = { resealed: 0, damaged: 0 };
  for (const column of SEALED_COLUMNS) await resealColumn(db, column, dataKeys, rotation);
  return rotation;
}

async function dropOldKeys(db: Database, masterKeys: MasterKeys): Promise<void> {
  const newest = masterKeys.read().slice(0, 1);
  await readDataKeys(db, { ...masterKeys, read: () => newest });
  await masterKeys.write(newest);
}

/** A value that a node has replaced since it was read is left to that node. */
async function resealColumn(db: Database, place: SealedColumn, keys: DataKey[], rotation: Rotation): Promise<void> {
  const [table, column, id] = [sql.table(place.table), sql.ref(place.column), sql.ref(place.id)];
  const newest = keys.at(-1) as DataKey;
  for (let after: string | undefined = ''; after !== undefined; ) {
    const { rows }: { rows: { id: string; stored: string }[] } = await sql<never>`
      select ${id} as id, ${column} as stored from ${table}
      where ${id} > ${after} and ${column} is not null order by ${id} limit ${PAGE}`.execute(db);
    await db.transaction().execute(async (trx) => {
      for (const row of rows) {
        const sealed = parseSealed(row.stored);
        if (sealed.keyId >= newest.id) continue;
        const text = openSealed(sealed, keys);
        if (text === undefined) {
          rotation.damaged++;
          continue;
        }
        const { numAffectedRows } = await sql`
          update ${table} set ${column} = ${writeSealed(text, newest, sealed.place)}
          where ${id} = ${row.id} and ${column} = ${row.stored}`.execute(trx);
        rotation.resealed += Number(numAffectedRows);
      }
    });
    after = rows[PAGE - 1]?.id;
  }
}
