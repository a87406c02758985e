import { byteLength } from '../lib/record-limits.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { singleRows } from '../lib/single-rows.js';
import { inTurns } from '../lib/turns.js';
import { storedValue, withoutFinalDots } from '../lib/values.js';
import { unless } from '../lib/vendor.js';

const MAX_TEXT_BYTES = 512;

const hasPriority = (type) => type === 'MX' || type === 'SRV';

function toRow({ id, host = '', type, answer, ttl, priority = 0 }) {
  return { id, name: host, type, ttl, value: storedValue(type, hasPriority(type) ? `${priority} ${answer}` : answer) };
}

/** Every field, for an update too: that keeps nothing which it leaves out. */
function toRecord({ name, type, ttl }, value) {
  const data = withoutFinalDots(type, value);
  const record = { host: name === '@' ? '' : name, type, ttl, answer: data };
  if (!hasPriority(type)) return record;
  const [priority, ...rest] = data.split(' ');
  return { ...record, priority: Number(priority), answer: rest.join(' ') };
}

function refuseValue(type, value) {
  if (hasPriority(type)) return value.endsWith(' .') && `a null ${type}`;
  if (type !== 'TXT') return false;
  if (value === '') return 'empty text';
  if (value.includes('"')) return 'text with a double quote in it';
  if (value.endsWith(' ')) return 'text that ends in a space';
  return byteLength(value) > MAX_TEXT_BYTES && `text of over ${MAX_TEXT_BYTES} bytes`;
}

const create = (zone, set, value) => $.call('createRecord', { params: { zone }, body: toRecord(set, value) });
const update = (zone, { id }, set, value) => $.call('putRecord', { params: { zone, id }, body: toRecord(set, value) });
const remove = (zone, { id }) => $.call('deleteRecord', { params: { zone, id } });

/** No update has been seen to change a record's type. */
async function retype(zone, row, set, value) {
  if (await unless('invalid-value', update(zone, row, set, value))) return;
  await remove(zone, row);
  await create(zone, set, value);
}

await serveRecords({
  types: ['A', 'AAAA', 'ANAME', 'CNAME', 'MX', 'NS', 'SRV', 'TXT'],
  ttl: { min: 300, default: 300 },
  refuse: (change) =>
    refuseApexNs(change) ||
    [...change.add, ...change.retime.map(({ value }) => value)]
      .map((value) => refuseValue(change.type, value))
      .find(Boolean),
  read: async (zone) => inTurns((await $.call('listRecords', { params: { zone } })).body, toRow),
  ...singleRows({ create, update, remove, retype }),
});
