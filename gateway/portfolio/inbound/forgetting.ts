import type { InboundTables } from '../../state/store/schema/inbound.js';
import type { Store } from '../../state/store/store.js';
import type { Feature } from '../feature.js';

/** The hooks that clear these tables of a user or an account that is gone. */
export function forgetting(store: Store, tables: (keyof InboundTables)[]): Feature {
  const forget = async (whose: { tenant: string; account_key?: string }): Promise<void> => {
    const db = await store.open();
    for (const table of tables)
      await db
        .deleteFrom(table)
        .where((row) => row.and(whose))
        .execute();
  };
  return {
    forgetTenant: (tenant) => forget({ tenant }),
    forgetAccount: ({ tenant, key }) => forget({ tenant, account_key: key }),
  };
}
