/** A column that holds what `Vault.seal` gave, or NULL. */
export interface SealedColumn {
  table: string;
  column: string;
  /** A text column that is unique in the table, and has an index. */
  id: string;
}
