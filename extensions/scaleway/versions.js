import { plainName } from '../lib/names.js';
import { diffRows, keyOf, publicSet, toSets } from '../lib/record-sets.js';
import { utcTime } from '../lib/vendor.js';
import { callOn } from './names.js';
import { toRows } from './rows.js';

/** Newest first. Scaleway's own order is not published. */
export async function listVersions(zone) {
  const { body: versions } = await callOn(zone, 'listVersions');
  return versions
    .sort((a, b) => Date.parse(b.created_at) - Date.parse(a.created_at))
    .map(({ id, created_at }) => ({ id, created_at: utcTime(created_at) }));
}

/** Scaleway's paths for a version name no zone, so its id would reach any zone of the account. */
export async function findVersion(zone, id) {
  const versions = await listVersions(zone);
  const index = versions.findIndex((version) => version.id === id);
  if (index < 0) $.fail(404, 'not-found', `${zone} has no version ${id}. Scaleway keeps the latest 100.`);
  return { version: versions[index], previous: versions[index + 1] };
}

async function rowsOf(zone, id) {
  return toRows((await $.call('versionRecords', { params: { id } })).body, zone);
}

export async function setsOfVersion(zone, id) {
  await findVersion(zone, id);
  return toSets(await rowsOf(zone, id)).map(publicSet);
}

/** Scaleway's own diff does not say what a record was, so two versions are compared wherever there are two. */
export async function changesOfVersion(zone, id) {
  const { previous } = await findVersion(zone, id);
  const rows = await rowsOf(zone, id);
  return previous ? diffRows(await rowsOf(zone, previous.id), rows) : changesOfOldest(zone, id, rows);
}

/** Undoes Scaleway's diff. Where that does not tell what a set was, the change has no `before`. */
async function changesOfOldest(zone, id, rows) {
  const changes = (await $.call('versionDiff', { params: { id } })).body.changes;
  const setOf = ({ name, type }) => ({ name: plainName(name ?? '') || '@', type });
  const lineOf = (row) => `${keyOf(setOf(row))} ${row.value}`;
  const added = new Set();
  const deleted = [];
  const untold = new Map();
  for (const { add, set, delete: gone } of changes) {
    if (add) for (const row of await toRows(add.records, zone)) added.add(lineOf(row));
    else if (gone?.id_fields?.data) deleted.push(gone.id_fields);
    else if (set || gone?.id_fields)
      for (const each of set?.records ?? [gone.id_fields]) untold.set(keyOf(setOf(each)), setOf(each));
    else
      $.fail(
        409,
        'conflict',
        'The version before this one is no longer kept, and Scaleway does not tell what it held.',
      );
  }

  const before = [...rows.filter((row) => !added.has(lineOf(row))), ...(await toRows(deleted, zone))];
  const sets = new Map(toSets(rows).map((set) => [keyOf(set), publicSet(set)]));
  const vague = [...untold].map(([key, set]) => ({
    action: sets.has(key) ? 'update' : 'delete',
    ...set,
    before: null,
    after: sets.get(key) ?? null,
  }));
  return [...diffRows(before, rows).filter((change) => !untold.has(keyOf(change))), ...vague];
}
