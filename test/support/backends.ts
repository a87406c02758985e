import { randomBytes } from 'node:crypto';
import { Redis } from 'ioredis';
import pg from 'pg';
import { test } from 'vitest';

/** Whether this run of a test file is the one on Postgres and Redis. vitest.config.js says which files have one. */
export const ON_SERVERS = process.env.TEST_BACKEND === 'servers';

/** `test`, for one of a file's two runs. In the other it is not listed, since CI takes a skip for something missing. */
export function testOn(run) {
  return (run === 'servers') === ON_SERVERS ? test : () => {};
}

/**
 * `settings` go into a gateway's config: nothing for SQLite and the process's own state, and on the servers a database
 * and a Redis prefix of its own. Gateways that get the same settings are nodes of one. Call `drop` once they have closed.
 */
export async function createBackend({
  databaseUrl = process.env.TEST_DATABASE_URL,
  redisUrl = process.env.TEST_REDIS_URL,
} = {}) {
  if (!ON_SERVERS) return { settings: {}, drop: async () => {} };
  const name = `test_${randomBytes(8).toString('hex')}`;
  // Most servers do not sort by code point, and no query may count on it.
  await runSql(databaseUrl, `CREATE DATABASE ${name} TEMPLATE template0 LOCALE_PROVIDER icu ICU_LOCALE 'en'`);
  return {
    settings: {
      database: Object.assign(new URL(databaseUrl), { pathname: name }).href,
      redis: { url: redisUrl, prefix: name },
      masterKey: randomBytes(32).toString('hex'),
    },
    async drop() {
      await runSql(databaseUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
      await emptyRedis({ url: redisUrl, prefix: name });
    },
  };
}

export async function runSql(url, sql) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Runs `use(client, keys)` with the keys of one gateway. */
export async function inRedis({ url, prefix }, use) {
  const client = new Redis(url);
  try {
    return await use(client, await client.keys(`${prefix}:*`));
  } finally {
    client.disconnect();
  }
}

export function emptyRedis(redis) {
  return inRedis(redis, (client, keys) => keys.length > 0 && client.del(keys));
}
