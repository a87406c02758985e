import { randomUUID } from 'node:crypto';
import type { Store } from './store.js';

/** The same for everyone who uses this store, and for nobody else. */
export async function identityOf(store: Store): Promise<string> {
  const db = await store.open();
  await db
    .insertInto('store_identity')
    .values({ only_row: 1, id: randomUUID() })
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  return (await db.selectFrom('store_identity').select('id').executeTakeFirstOrThrow()).id;
}
