import { plainName, relativeTo } from '../lib/names.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { singleRows } from '../lib/single-rows.js';
import { inTurns } from '../lib/turns.js';
import { storedValue, withoutFinalDots } from '../lib/values.js';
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
  const data = ENDS_IN_HOST.includes(type) ? withoutFinalDots(type, value) : value;
  const [, prio = 0, content = data] = (WITH_PRIORITY.includes(type) && /^(\d+) (.*)$/.exec(data)) || [];
  return { name: name === '@' ? '' : name, type, content, ttl, prio: Number(prio) };
}

const create = (zone, set, value) => $.call('createRecord', { params: { zone }, body: toBody(set, value) });
const update = (zone, { id }, set, value) => $.call('editRecord', { params: { zone, id }, body: toBody(set, value) });
const remove = (zone, { id }) => $.call('deleteRecord', { params: { zone, id } });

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
  ...singleRows({ create, update, remove, retype: update }),
  refuse,
  clashes: (a, b) => a.type === 'ALIAS' && (b.type === 'A' || b.type === 'AAAA'),
});
