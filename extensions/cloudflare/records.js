import { shown } from '../lib/input.js';
import { plainName, relativeTo } from '../lib/names.js';
import { isApexNs, setsByKey } from '../lib/record-sets.js';
import { serveRecords } from '../lib/records.js';
import { inTurns } from '../lib/turns.js';
import { expected } from '../lib/vendor.js';
import { BATCH_LIMIT, editsOf, fullName, sendEdits } from './edits.js';
import { AUTOMATIC, adjust, checkOptions, inherit, isProxiable, OPTIONS, optionsOf, sortedTags } from './options.js';
import { TYPES, toFields, toValue } from './values.js';
import { readZone } from './zones.js';

let zoneId;

function toRow(zone, record) {
  const { id, type, ttl, proxied = false, comment = '', tags = [] } = record;
  const name = expected(relativeTo(zone, plainName(record.name)));
  return { id, name, type, ttl, value: toValue(type, record), proxied, comment, tags: sortedTags(tags) };
}

/** One proxied row makes its set proxied. */
function addOptions({ type, rows }) {
  const proxied = rows.some((row) => row.proxied);
  rows[0].options = optionsOf(type, proxied, rows);
  if (proxied) for (const row of rows) row.ttl = AUTOMATIC;
}

function refuse(change) {
  const { type, add, options } = change;
  if (isApexNs(change)) return 'a change to the apex NS, which it keeps itself';
  if (options?.proxied && !isProxiable(type)) return `a proxied ${type} set, but only A, AAAA and CNAME`;
  const odd = add.find((value) => !toFields(type, value));
  return odd !== undefined && `the ${type} value ${shown(odd)}`;
}

function write(zone, changes) {
  const edits = changes.flatMap((change) => editsOf(zone, change));
  return sendEdits(zoneId, edits);
}

await serveRecords({
  types: TYPES,
  ttl: { min: 60, max: 86400, default: AUTOMATIC, automatic: AUTOMATIC },
  apexCname: true,
  // A signed delegation needs its DS beside its NS, so that pair is for Cloudflare to judge.
  clashes: (a, b) =>
    (a.type === 'NS' && a.name !== '@' && b.type !== 'DS') || (a.type === 'CNAME' && isProxiable(b.type)),
  refuse,
  options: OPTIONS,
  checkOptions,
  adjust,
  inherit,
  write: (zone, change) => write(zone, [change]),
  batch: { limit: BATCH_LIMIT, write },

  async read(zone, wanted) {
    zoneId ??= (await readZone(zone)).id;
    const query = wanted ? { name: fullName(zone, wanted.name) } : {};
    const { body: records } = await $.call('listRecords', { params: { zone_id: zoneId }, query });
    const rows = await inTurns(records, (record) => toRow(zone, record));
    await inTurns((await setsByKey(rows)).values(), addOptions);
    return rows;
  },
});
