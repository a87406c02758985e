import { isPlaceholder } from '../lib/placeholders.js';
import { serveRecords } from '../lib/records.js';
import { inTurns } from '../lib/turns.js';
import { Failure } from '../lib/vendor.js';
import { caaValue, nameOf, SRV_NAME, toRecord, toRow } from './rows.js';

const onlyAdds = ({ remove, retime }) => remove.length + retime.length === 0;
const addedBy = (change) => change.add.map((value) => toRecord(change, value));
const readType = async (zone, type) => (await $.call('listType', { params: { zone, type } })).body;

/** The one write that can drop nothing. */
function append(zone, changes) {
  return $.call('appendRecords', { params: { zone }, body: changes.flatMap(addedBy) });
}

async function write(zone, change) {
  if (onlyAdds(change)) return append(zone, [change]);
  const { name, type, ttl, keep, before } = change;
  const wanted = [...keep.map(({ record }) => ({ ...record, ttl: ttl ?? record.ttl })), ...addedBy(change)];
  // GoDaddy's SRV set spans all services at a name. The others are read now, since earlier writes may have changed them.
  const others = type === 'SRV' ? (await readType(zone, type)).filter((record) => nameOf(record) !== name) : [];
  const storedNames = new Set([...wanted, ...before.rows.map(({ record }) => record)].map(storedName));
  for (const stored of storedNames) {
    const params = { zone, type, name: stored };
    const body = [...others, ...wanted].filter((record) => storedName(record) === stored);
    if (body.length > 0) await $.call('putSet', { params, body });
    else if (type === 'NS') await deleteNs(zone, stored);
    else await $.call('deleteSet', { params }).catch(unlessGone);
  }
}

function storedName({ name }) {
  return name.toLowerCase();
}

function unlessGone(error) {
  if (error.vendor_code !== 'RECORD_NOT_FOUND') throw error;
}

/** DELETE refuses NS, and a PUT of nothing is ignored. What is left is to replace the type with all its other records. */
async function deleteNs(zone, name) {
  const body = (await readType(zone, 'NS')).filter((record) => storedName(record) !== name);
  if (!body.some((record) => record.name === '@')) {
    throw new Failure(502, 'service-unreadable', 'GoDaddy did not list the apex NS, which this write would drop.');
  }
  await $.call('putEveryNs', { params: { zone }, body });
}

function refuse(change) {
  const { name, type, values, add } = change;
  const placeholder = (onlyAdds(change) ? add : values).find((value) => isPlaceholder(type, value));
  if (placeholder)
    return `"${placeholder}" in a write, since that is no DNS data. Remove it, or leave the set as it is`;
  if (add.length === 0) return undefined;
  if (type === 'SRV' && !SRV_NAME.test(name)) return 'an SRV record whose name does not begin like _sip._tcp';
  if (type === 'TXT') return add.includes('') && 'empty text';
  if (type === 'CAA')
    return add.some((value) => caaValue(toRecord(change, value)) !== value) && 'escapes in a CAA value';
  return add.some((value) => value.endsWith(' .')) && `a null ${type}`;
}

/** An address that is added to a parked name takes the parking page's place, and does not take turns with it. */
function unpark(set) {
  if ($.method !== 'PATCH' || set.type !== 'A' || $.body.add.length === 0) return set;
  return { ...set, values: set.values.filter((value) => !/^parked$/i.test(value)) };
}

await serveRecords({
  types: ['A', 'AAAA', 'CAA', 'CNAME', 'MX', 'NS', 'SRV', 'TXT'],
  ttl: { min: 600, max: 604800, default: 3600 },
  refuse,
  adjust: unpark,
  // No filter gives all types of a name, which a new set is checked against.
  read: async (zone) =>
    inTurns((await $.call('listRecords', { params: { zone } })).body, (record) => toRow(record, zone)),
  write,
  batch: { limit: 200, takes: (step) => step.every(onlyAdds), write: append },
});
