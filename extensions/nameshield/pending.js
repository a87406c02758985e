// What a zone will hold once its pending edits are validated. A read with `show_updates` still shows the records that
// are to be deleted, and the field that marks them is not published, so it is found by comparing that read with a plain one.

import { plainName } from '../lib/names.js';
import { inTurns, turnFor } from '../lib/turns.js';

const CONTENT = ['name', 'type', 'data', 'ttl', 'comment', 'tags'];
const KNOWN = new Set([...CONTENT, 'id', 'created_at', 'modified_at', 'modified_by']);
const DELETION = /delet|remov/i;

const same = (left, right) => left === right || JSON.stringify(left ?? null) === JSON.stringify(right ?? null);

/** The fields that only the read with updates sets, or that it alone clears, as text. */
function marksOf(record, published) {
  const marks = Object.entries(record).filter(
    ([field, value]) => (value || published[field]) && !KNOWN.has(field) && !same(value, published[field]),
  );
  return marks.length > 0 ? JSON.stringify(marks) : '';
}

/** With no record that is known to be unchanged: if all are marked, the commonest marks are taken to mean that. */
function commonest(marks) {
  if (marks.includes('')) return [];
  const counts = new Map();
  for (const mark of marks) if (!DELETION.test(mark)) counts.set(mark, (counts.get(mark) ?? 0) + 1);
  const most = Math.max(...counts.values());
  return [...counts.keys()].filter((mark) => counts.get(mark) === most);
}

/** Takes the zone as read without and with `show_updates`, and gives the records of the second that will stay. */
export async function stagedRecords(plain, updated) {
  await turnFor(plain.records.length);
  const published = new Map(plain.records.map((record) => [String(record.id), record]));
  const publishedAs = ({ id }) => published.get(String(id));
  // The apex NS cannot be edited, so whatever marks it means "unchanged".
  const fixed = updated.records.find((record) => !record.name && record.type === 'NS' && publishedAs(record));
  const marked = (record) => marksOf(record, publishedAs(record));
  const unchanged = [
    '',
    ...(fixed ? [marked(fixed)] : commonest(await inTurns(updated.records.filter(publishedAs), marked))),
  ];

  const stays = await inTurns(updated.records, (record) => {
    const before = publishedAs(record);
    const marks = before ? marksOf(record, before) : '';
    if (unchanged.includes(marks)) return true;
    if (DELETION.test(marks)) return false;
    // A mark in other words, on a record in which nothing has changed, can only mean a deletion.
    return updated.status === 'ACTIVE' || CONTENT.some((field) => !same(record[field], before[field]));
  });
  return updated.records.filter((_, index) => stays[index]);
}

/** The records of each list that stand under a name at which the two differ. The rest of a large zone need not be parsed. */
export function differing(published, staged) {
  const unmatched = new Map(published.map((record) => [String(record.id), record]));
  const names = new Set();
  for (const record of staged) {
    const before = unmatched.get(String(record.id));
    if (before && CONTENT.every((field) => same(record[field], before[field]))) unmatched.delete(String(record.id));
    else names.add(nameOf(record));
  }
  for (const record of unmatched.values()) names.add(nameOf(record));
  return [published, staged].map((records) =>
    names.size > 0 ? records.filter((each) => names.has(nameOf(each))) : [],
  );
}

export function nameOf({ name }) {
  return plainName(name ?? '') || '@';
}
