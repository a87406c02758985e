import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Kysely } from 'kysely';
import type { Config } from '../../config/config.js';
import type { Tables } from './schema/index.js';

export type Database = Kysely<Tables>;

/**
 * What has to outlive the process. Every write is on the disk when its promise resolves. While a database server
 * does not answer, or the disk is full, a query rejects with `store-unavailable`.
 */
export interface Store {
  /** Opens the database and brings its schema up to date, the first time. After a failure it tries again. */
  open(): Promise<Database>;
  /** Whether there is a database already. One that is there is opened at the start, so that a bad one stops it. */
  exists(): boolean;
  close(): Promise<void>;
}

export function createStore({ dataDir, database: url }: Pick<Config, 'dataDir' | 'database'>): Store {
  const file = join(dataDir, 'store.sqlite');
  // Loaded on first use: most starts of a plain bridge never need it.
  const connect = async (): Promise<Database> =>
    url ? (await import('./postgres.js')).openPostgres(url) : (await import('./sqlite.js')).openSqlite(file);
  let opening: Promise<Database> | undefined;
  let closing: Promise<void> | undefined;

  return {
    open() {
      opening ??= connect().catch((error) => {
        opening = undefined;
        throw error;
      });
      return opening;
    },
    exists: () => url !== undefined || existsSync(file),
    async close() {
      closing ??= opening?.then(
        (database) => database.destroy(),
        () => {},
      );
      await closing;
    },
  };
}
