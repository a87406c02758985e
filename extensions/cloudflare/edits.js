// From changes of sets to Cloudflare's deletes, patches and posts, and to the calls that carry them.
import { reuseRows } from '../lib/record-sets.js';
import { isSame, notesBy } from './options.js';
import { toFields } from './values.js';

/** The Free plan's. */
export const BATCH_LIMIT = 200;

export const fullName = (zone, name) => (name === '@' ? zone : `${name}.${zone}`);

const differing = (wanted, held) =>
  Object.fromEntries(Object.entries(wanted).filter(([field, value]) => !isSame(value, held[field])));

/**
 * A row is patched wherever one is at hand, and only in what changes, so it keeps its id and what this API does not
 * model. What comes is first, for a set that takes more than one batch.
 */
export function editsOf(zone, change) {
  const { name, type, ttl, options, before, keep } = change;
  const { create, replace, drop } = reuseRows(change);
  const head = { name: fullName(zone, name), type };
  const proxied = options?.proxied ?? false;
  const [notesOf, notesBefore] = [notesBy(options), notesBy(before?.options)];
  const fieldsFor = (value, held) => ({
    ...toFields(type, value),
    ttl,
    ...differing({ proxied, ...notesOf(value) }, held),
  });

  const toggled = proxied !== (before?.options?.proxied ?? false);
  const kept = keep.flatMap((row) => {
    const fields = {
      ...(toggled ? { proxied, ttl } : differing({ ttl }, row)),
      ...differing(notesOf(row.value), notesBefore(row.value)),
    };
    return Object.keys(fields).length > 0 ? { id: row.id, ...head, ...fields } : [];
  });
  const replaced = replace.map(({ row, value }) => ({ id: row.id, ...head, ...fieldsFor(value, row) }));
  const created = create.map((value) => ({ ...head, ...fieldsFor(value, { proxied: false, comment: '', tags: [] }) }));
  return [
    ...created.map((body) => ({ kind: 'posts', body })),
    ...[...replaced, ...kept].map((body) => ({ kind: 'patches', body })),
    ...drop.map(({ id }) => ({ kind: 'deletes', body: { id } })),
  ];
}

const ALONE = { posts: 'createRecord', patches: 'editRecord', deletes: 'deleteRecord' };

/** Up to the limit, all or nothing. */
export async function sendEdits(zone_id, edits) {
  if (edits.length === 1) {
    const [{ kind, body }] = edits;
    const { id, ...fields } = body;
    return $.call(ALONE[kind], {
      params: { zone_id, ...(id && { id }) },
      body: kind === 'deletes' ? undefined : fields,
    });
  }
  for (let start = 0; start < edits.length; start += BATCH_LIMIT) {
    const batch = {};
    for (const { kind, body } of edits.slice(start, start + BATCH_LIMIT)) {
      batch[kind] ??= [];
      batch[kind].push(body);
    }
    await $.call('batch', { params: { zone_id }, body: batch });
  }
}
