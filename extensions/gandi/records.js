import { flag } from '../lib/input.js';
import { isApexNs, keyOf, toSets } from '../lib/record-sets.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { inTurns } from '../lib/turns.js';
import { quoteText, unquoteText } from '../lib/txt.js';
import { isText, storedValue } from '../lib/values.js';

const TYPES =
  'A AAAA ALIAS CAA CDS CNAME DNAME DS HTTPS KEY LOC MX NAPTR NS OPENPGPKEY PTR RP SPF SRV SSHFP SVCB TLSA TXT WKS'.split(
    ' ',
  );

/** PATCH takes no value longer than this. */
const MAX_PATCHED = 16384;

async function readSets(zone, wanted) {
  if (!wanted) return (await $.call('listRecords', { params: { zone } })).body;
  // Apex NS is hidden from lists, so it is hidden here too.
  if (!TYPES.includes(wanted.type) || isApexNs(wanted)) return readSets(zone);
  try {
    return [(await $.call('getSet', { params: { zone, ...wanted } })).body];
  } catch (error) {
    if (error.vendor_code !== 'dns-record') throw error;
    // The name may be stored in another case, and a write in ours would then be a 500.
    return (await $.call('listSetsOfType', { params: { zone }, query: { rrset_type: wanted.type } })).body;
  }
}

/** The zone as last read. */
let rows;

const toData = (type, values) => (isText(type) ? values.map((text) => quoteText(text)) : values);

/** What stays is sent back as Gandi spelt it. */
function toRrset({ type, ttl, keep, add }) {
  return { rrset_values: [...keep.map(({ data }) => data), ...toData(type, add)], rrset_ttl: ttl };
}

/** Gandi's one atomic call replaces every set, so it is for a request that speaks for the whole zone. */
function replaceZone(zone, changes) {
  const sets = new Map(toSets(rows).map((set) => [keyOf(set), { ...set, before: set, keep: set.rows, add: [] }]));
  for (const change of changes) sets.set(keyOf(change), change);
  const items = [...sets.values()]
    .filter(({ values }) => values.length > 0)
    .map((set) => ({ rrset_name: storedName(set), rrset_type: set.type, ...toRrset(set) }));
  return $.call('putRecords', { params: { zone }, body: { items } });
}

function storedName({ name, before }) {
  return before?.rows[0].name ?? name;
}

await serveRecords({
  types: TYPES,
  ttl: { min: 300, max: 2592000 },
  refuse: (change) =>
    refuseApexNs(change) ||
    (change.type === 'ALIAS' && change.name !== '@' && change.add.length > 0 && 'an ALIAS anywhere but at the apex'),
  batch: { takes: () => flag('prune', true), write: replaceZone },

  async read(zone, wanted) {
    const toRows = ({ rrset_name: name, rrset_type: type, rrset_ttl: ttl, rrset_values }) =>
      rrset_values.map((data) => {
        const value = storedValue(type, isText(type) ? unquoteText(data) : data, zone);
        return { name, type, ttl, data, value };
      });
    rows = (await inTurns(await readSets(zone, wanted), toRows)).flat();
    return rows;
  },

  write(zone, change) {
    const { type, ttl, values, before, add, remove } = change;
    const params = { zone, name: storedName(change), type };
    if (values.length === 0) return $.call('deleteSet', { params });
    const added = toData(type, add);
    const removed = remove.map(({ data }) => data);
    const whole = toRrset(change);
    if ($.method === 'PUT') return $.call('putSet', { params, body: whole });

    // Neither of these can lose a value that someone else has added since the read.
    if (!before) return $.call('createSet', { params, body: whole });
    if ([...added, ...removed].some((data) => data.length > MAX_PATCHED))
      return $.call('putSet', { params, body: whole });
    // Whether an empty list is accepted is not published.
    const some = (list) => (list.length > 0 ? list : undefined);
    return $.call('patchSet', {
      params,
      body: { add_rrset_values: some(added), remove_rrset_values: some(removed), rrset_ttl: ttl },
    });
  },
});
