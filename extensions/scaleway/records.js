import { compareBy } from '../lib/lists.js';
import { serveRecords } from '../lib/records.js';
import { isSingle } from '../lib/values.js';
import { Failure } from '../lib/vendor.js';
import { toData } from './data.js';
import { callOn, inUnicode } from './names.js';
import { toRows } from './rows.js';
import { RULE_NAMES, sentOptions, spellRules } from './rules.js';
import { isSame, shareRules } from './share-rules.js';

const TYPES = 'A AAAA ALIAS CAA CNAME DNAME DS HINFO HTTPS LOC MX NAPTR NS PTR RP SRV SSHFP SVCB TLSA TXT URI'.split(
  ' ',
);

/** `set` takes a whole record, so what a value that stays already has is sent back as Scaleway spelt it. */
function toRecord({ name, type, ttl }, { value, options, row }) {
  const rules = spellRules(options, (answer) => toData(type, answer));
  if (!row) return { name: name === '@' ? '' : inUnicode(name), type, ttl, data: toData(type, value), ...rules };
  const { record } = row;
  for (const rule of Object.keys(rules)) if (isSame(options[rule], row.options?.[rule])) rules[rule] = record[rule];
  return {
    name: record.name,
    type,
    ttl,
    data: record.data,
    priority: record.priority,
    comment: record.comment,
    ...rules,
  };
}

/** A failing batch may not be rolled back, so it adds first and deletes last. Ids name records whatever their spelling. */
function toChanges(change, members) {
  const added = members.filter(({ row }) => !row).map((member) => toRecord(change, member));
  const edits = members
    .filter(({ row, options }) => row && (row.ttl !== change.ttl || !isSame(options, row.options ?? {})))
    .map((member) => ({ set: { id: member.row.record.id, records: [toRecord(change, member)] } }));
  const removed = change.remove.map(({ record }) => record);
  if (isSingle(change.type) && added.length > 0 && removed.length > 0) {
    const { id, comment } = removed.shift();
    edits.unshift({ set: { id, records: [{ ...added.shift(), comment }] } });
  }
  return [
    ...(added.length > 0 ? [{ add: { records: added } }] : []),
    ...edits,
    ...removed.map(({ id }) => ({ delete: { id } })),
  ];
}

async function send(zone, changes) {
  // Without the flag, a write to a sub-zone that has gone would create it.
  const batch = { changes, disallow_new_zone_creation: true, return_all_records: false };
  const { body } = await callOn(zone, 'changeRecords', { body: batch }).catch((error) => {
    const { status, code, detail, vendor_code } = error;
    if (changes.length === 1 || $.params.name === undefined || ![404, 409, 422].includes(status)) throw error;
    throw new Failure(status, code, `${detail}. Part of the change may have been made: read the set.`, { vendor_code });
  });
  if (!body?.records) throw new Failure(502, 'service-unreadable', 'Scaleway did not confirm the change.');
}

function editsOf(change) {
  const members = shareRules(change);
  const changes = toChanges(change, members);
  // A rule that only a removed value had goes with it.
  const rules = Object.assign({}, ...members.sort(compareBy('-value')).map(({ options }) => options));
  change.options = Object.keys(rules).length > 0 ? rules : undefined;
  return changes;
}

await serveRecords({
  types: TYPES,
  ttl: { min: 60, max: 2592000, default: 3600 },
  options: RULE_NAMES,
  checkOptions: sentOptions,
  // Rules that cannot be shared out end the request here, before anything is written.
  refuse: (change) => void (change.options && shareRules(change)),

  // Always the whole zone: the `name` filter cannot select the apex, and may miss values stored in another case.
  read: async (zone) => toRows((await callOn(zone, 'listRecords')).body, zone),

  write: (zone, change) => send(zone, editsOf(change)),
  // How many changes a call may hold is not published.
  batch: { limit: 500, write: (zone, changes) => send(zone, changes.flatMap(editsOf)) },
});
