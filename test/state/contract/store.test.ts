import { rmSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { MIGRATIONS } from '#gateway/state/store/schema/index.js';
import { createStore } from '#gateway/state/store/store.js';
import { createBackend, ON_SERVERS, runSql } from '../../support/backends.js';
import { writeFiles } from '../../support/write-files.js';
import { useNodes } from './nodes.js';

const { a, b } = useNodes();
const job = (id, due_at = 1) => ({ id, kind: id, payload: '"ž😀"', attempt: 0, due_at });

test('times, counts and sums are numbers, and text comes back as it went in', async () => {
  const row = job('numbers', 2 ** 52 + 1);
  await (await a.store.open()).insertInto('jobs').values(row).execute();
  const own = (await b.store.open()).selectFrom('jobs').where('id', '=', row.id);
  expect(await own.selectAll().execute()).toEqual([row]);
  const totals = own.select(({ fn }) => [fn.countAll().as('count'), fn.sum('due_at').as('sum')]);
  expect(await totals.execute()).toEqual([{ count: 1, sum: row.due_at }]);
});

test('a transaction that fails leaves nothing, and its error is its own', async () => {
  const db = await a.store.open();
  const twice = db.transaction().execute(async (trx) => {
    for (const _ of [1, 2]) await trx.insertInto('jobs').values(job('twice')).execute();
  });
  await expect(twice).rejects.toThrow(/unique/i);
  expect(await db.selectFrom('jobs').selectAll().where('id', '=', 'twice').execute()).toEqual([]);
});

/** An empty database of the test's own, and a way to open it as one more node would. */
async function empty() {
  const { settings, drop } = await createBackend();
  const dataDir = writeFiles({});
  onTestFinished(() => drop().then(() => rmSync(dataDir, { recursive: true })));
  const open = () => {
    const store = createStore({ ...settings, dataDir });
    onTestFinished(() => store.close());
    return store.open();
  };
  return { url: settings.database, open };
}

test('nodes that start at once on an empty database all get the whole schema', async () => {
  const { open } = await empty();
  const version = ON_SERVERS ? sql`SELECT version FROM schema_version` : sql`SELECT * FROM pragma_user_version`;
  for (const db of await Promise.all([open(), open(), open(), open()])) {
    expect((await version.execute(db)).rows.map(Object.values)).toEqual([[MIGRATIONS.length]]);
  }
});

if (ON_SERVERS) {
  const tablesOf = async (url) =>
    (await runSql(url, "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1")).flatMap(
      Object.values,
    );
  const versioned = (version) => `CREATE TABLE schema_version AS SELECT ${version} AS version;`;

  test('a database of an earlier version is brought up to date, and keeps its rows', async () => {
    const { url, open } = await empty();
    await runSql(url, `${versioned(1)} ${MIGRATIONS[0]} INSERT INTO idempotency_keys VALUES ('kept', '', 1)`);
    expect(await (await open()).selectFrom('idempotency_keys').select('id').execute()).toEqual([{ id: 'kept' }]);
    expect(await runSql(url, 'SELECT version FROM schema_version')).toEqual([{ version: MIGRATIONS.length }]);
  });

  test.each([
    ['from a newer release', versioned(9999), /newer release/, ['schema_version']],
    ['in which a step fails', 'CREATE TABLE jobs (theirs TEXT)', /"jobs" already exists/, ['jobs']],
  ])('a database %s is refused, and left untouched', async (_, statements, message, tables) => {
    const { url, open } = await empty();
    await runSql(url, statements);
    await expect(open()).rejects.toThrow(message);
    expect(await tablesOf(url)).toEqual(tables);
  });

  test('a NUL character, which Postgres cannot hold, is the fault of the request', async () => {
    const query = (await a.store.open()).selectFrom('jobs').selectAll().where('id', '=', '\0');
    await expect(query.execute()).rejects.toMatchObject({ status: 400 });
  });

  test('a connection that is cut in mid-transaction is an outage, and the next query works', async () => {
    const db = await a.store.open();
    const cut = db.transaction().execute((trx) => sql`SELECT pg_terminate_backend(pg_backend_pid())`.execute(trx));
    await expect(cut).rejects.toMatchObject({ code: 'store-unavailable' });
    expect((await sql`SELECT 1 AS one`.execute(db)).rows).toEqual([{ one: 1 }]);
  });
}
