export const IDENTITY = `
  CREATE TABLE store_identity (
    only_row INTEGER PRIMARY KEY,
    id TEXT NOT NULL
  );`;

export interface IdentityTables {
  /** Random. By it the nodes of one Redis can tell that they have one store too. */
  store_identity: { only_row: 1; id: string };
}
