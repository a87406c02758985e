import { plainName, relativeTo } from '../lib/names.js';
import { reuseRows } from '../lib/record-sets.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { inTurns } from '../lib/turns.js';
import { mapHosts, storedValue } from '../lib/values.js';
import { expected } from '../lib/vendor.js';

const WITH_PRIORITY = ['MX', 'SRV'];
const ENDS_IN_HOST = ['ALIAS', 'CNAME', 'MX', 'NS', 'SRV'];

async function read(zone) {
  const { body } = await $.call('listRecords', { params: { zone } });
  return inTurns(body.records, ({ id, name, type, content, ttl, prio = 0 }) => ({
    id,
    name: expected(relativeTo(zone, plainName(name))),
    type,
    ttl: Number(ttl),
    value: storedValue(type, WITH_PRIORITY.includes(type) ? `${prio} ${content}` : content),
  }));
}

/**
 * Reads give the full name, and writes take the relative one. An edit may reset a name, TTL or priority that it
 * leaves out, so all are sent. It keeps the record's notes as long as it does not mention them.
 */
function toBody({ name, type, ttl }, value) {
  const data = ENDS_IN_HOST.includes(type) ? mapHosts(type, value, (host) => host.replace(/\.$/, '')) : value;
  const [, prio = 0, content = data] = (WITH_PRIORITY.includes(type) && /^(\d+) (.*)$/.exec(data)) || [];
  return { name: name === '@' ? '' : name, type, content, ttl, prio: Number(prio) };
}

const create = (zone, set, value) => $.call('createRecord', { params: { zone }, body: toBody(set, value) });
const edit = (zone, { id }, set, value) => $.call('editRecord', { params: { zone, id }, body: toBody(set, value) });
const drop = (zone, { id }) => $.call('deleteRecord', { params: { zone, id } });

async function write(zone, change) {
  const calls = reuseRows(change);
  for (const value of calls.create) await create(zone, change, value);
  for (const { row, value } of calls.replace) await edit(zone, row, change, value);
  for (const row of change.retime) await edit(zone, row, change, row.value);
  for (const row of calls.drop) await drop(zone, row);
}

/** The last record that goes is edited into the first that comes, so that the name always has one. */
async function swap(zone, changes) {
  const going = changes.flatMap(({ remove }) => remove);
  const [first, ...later] = changes.flatMap((set) => set.add.map((value) => [set, value]));
  for (const row of going.slice(0, -1)) await drop(zone, row);
  await edit(zone, going.at(-1), ...first);
  for (const record of later) await create(zone, ...record);
}

function refuse(change) {
  const { type, add } = change;
  if (type === 'TXT' && add.includes('')) return 'empty text';
  if (type === 'TXT' && add.some((value) => value.endsWith(' '))) return 'text that ends in a space';
  if (type === 'CAA' && add.some((value) => value.split(' ').length > 3)) return 'a CAA value with a space in it';
  return refuseApexNs(change);
}

await serveRecords({
  types: 'A AAAA ALIAS CAA CNAME HTTPS MX NS SRV SSHFP SVCB TLSA TXT'.split(' '),
  ttl: { min: 600, default: 600 },
  read,
  write,
  refuse,
  clashes: (a, b) => a.type === 'ALIAS' && (b.type === 'A' || b.type === 'AAAA'),
  // The limit keeps each swap to itself.
  batch: { write: swap, takes: (step) => step.length > 1, limit: 1 },
});
