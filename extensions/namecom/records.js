import { reuseRows } from '../lib/record-sets.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { inTurns } from '../lib/turns.js';
import { mapHosts, storedValue } from '../lib/values.js';

const MAX_TEXT_BYTES = 512;

/** A swap is counted as one call, so a larger one goes set by set. */
const MAX_SWAPPED_ROWS = 100;

const hasPriority = (type) => type === 'MX' || type === 'SRV';

function toRow({ id, host = '', type, answer, ttl, priority = 0 }) {
  return { id, name: host, type, ttl, value: storedValue(type, hasPriority(type) ? `${priority} ${answer}` : answer) };
}

/** Every field, for an update too: that keeps nothing which it leaves out. */
function toRecord({ name, type, ttl }, value) {
  const data = mapHosts(type, value, (host) => host.replace(/\.$/, ''));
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
  return $.utf8.encode(value).length > MAX_TEXT_BYTES && `text of over ${MAX_TEXT_BYTES} bytes`;
}

const putRow = (zone, { id }, set, value) => $.call('putRecord', { params: { zone, id }, body: toRecord(set, value) });

async function write(zone, change) {
  const { create, replace, drop } = reuseRows(change);
  for (const value of create) await $.call('createRecord', { params: { zone }, body: toRecord(change, value) });
  for (const { row, value } of replace) await putRow(zone, row, change, value);
  for (const row of change.retime) await putRow(zone, row, change, row.value);
  for (const { id } of drop) await $.call('deleteRecord', { params: { zone, id } });
}

/** The last row that goes is turned into the first that comes, so the name is never empty. */
async function swap(zone, changes) {
  const going = changes.flatMap(({ remove }) => remove);
  const [first, ...others] = changes.filter(({ add }) => add.length > 0);
  const drop = (remove) => write(zone, { add: [], retime: [], remove });
  const last = going.pop();
  await drop(going);
  let add = first.add;
  try {
    await putRow(zone, last, first, add[0]);
    add = add.slice(1);
  } catch (error) {
    if (error.code !== 'invalid-value') throw error;
    await drop([last]);
  }
  for (const change of [{ ...first, add }, ...others]) await write(zone, change);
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
  write,
  batch: {
    // One swap at a time.
    limit: 1,
    takes: (step) =>
      step.length > 1 && step.flatMap(({ add, remove }) => [...add, ...remove]).length <= MAX_SWAPPED_ROWS,
    write: swap,
  },
});
