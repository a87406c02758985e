import { invalid, isAbsent } from '../lib/input.js';
import { plainName, relativeTo } from '../lib/names.js';
import { isApexNs } from '../lib/record-sets.js';
import { serveRecords } from '../lib/records.js';
import { cannotTake } from '../lib/set-rules.js';
import { singleRows } from '../lib/single-rows.js';
import { inTurns } from '../lib/turns.js';
import { storedValue, withoutFinalDots } from '../lib/values.js';
import { expected } from '../lib/vendor.js';
import { caaValue, checkCaaRemoval, findCaaFields } from './caa.js';
import { serviceId } from './services.js';

/** The fields that stand before `content` in a value. */
const NUMBERS = { MX: ['priority'], SRV: ['priority', 'weight', 'port'] };

/** Past this many records, one listing is cheaper than a read of each. */
const FEW = 8;

const HIDDEN_NS = 'a change to the apex NS records, which its API hides';

const service = await serviceId('domain', $.params.zone);

function numbersOf(record) {
  return (NUMBERS[record.type] ?? []).map((field) => record[field]);
}

/** Listings have been seen to give null for the numbers. v1's read of one record still tells them. */
async function findNumbers(zone, records) {
  const lacking = () => records.filter((record) => numbersOf(record).some(isAbsent));
  const fill = (record, told) =>
    Object.assign(record, { priority: told?.prio, weight: told?.weight, port: told?.port });
  if (lacking().length > FEW) {
    const { body } = await $.call('listV1Records', { params: { zone } });
    const byId = new Map(body.map((told) => [String(told.id), told]));
    for (const record of lacking()) fill(record, byId.get(String(record.id)));
  }
  await Promise.all(
    lacking().map(async (record) =>
      fill(record, (await $.call('getV1Record', { params: { zone, id: record.id } })).body),
    ),
  );
  expected(lacking().length === 0);
}

function toValue(record) {
  if (record.type === 'CAA') return caaValue(record);
  return storedValue(record.type, [...numbersOf(record), record.content].join(' '));
}

function toRecord({ name, type, ttl }, value) {
  const fields = NUMBERS[type] ?? [];
  const words = withoutFinalDots(type, value).split(' ');
  const numbers = fields.map((field, index) => [field, Number(words[index])]);
  return { type, name, ttl, ...Object.fromEntries(numbers), content: words.slice(fields.length).join(' ') };
}

function refuse({ name, type, add, retime }) {
  if (isApexNs({ name, type })) return HIDDEN_NS;
  const written = [...add, ...retime.map(({ value }) => value)];
  if (written.length === 0) return undefined;
  if (type === 'NS') return 'an NS record: its API accepts one and stores nothing';
  if (type === 'CAA') return 'a CAA record: its API has no fields for flags and tag. Use its admin';
  if (type === 'ANAME' && name !== '@') return 'an ANAME anywhere but at the apex';
  if (NUMBERS[type] && written.some((value) => value.endsWith(' .'))) return `a null ${type}`;
  if (written.includes('')) return 'empty text';
  return written.some((value) => /[\s\0]$/.test(value)) && 'text that ends in white space, which it would drop';
}

if ($.method !== 'GET' && isApexNs({ name: $.params.name, type: $.params.type })) invalid(cannotTake(HIDDEN_NS));

await serveRecords({
  types: 'A AAAA ANAME CAA CERT CNAME DNSSEC DS LOC MX NS SRV SSHFP TLSA TXT'.split(' '),
  // Its range is not published, so Websupport itself judges any TTL but 0. A copy keeps to what its clients use.
  ttl: { min: 1, default: 600, nearest: (ttl) => Math.min(Math.max(ttl, 120), 86400) },
  refuse,
  clashes: ({ type }) => type === 'ANAME',

  async read(zone, wanted) {
    const { body } = await $.call('listRecords', { params: { service } });
    const all = await inTurns(body, (record) => {
      record.content ??= '';
      record.name = expected(relativeTo(zone, plainName(record.name)));
      return record;
    });
    const records = all.filter(({ name }) => !wanted || name === wanted.name);
    // Of the other sets of a wanted name, only the types matter.
    const needed = records.filter(({ type }) => !wanted || type === wanted.type);
    const caa = needed.filter(({ type }) => type === 'CAA');
    await Promise.all([findNumbers(zone, needed), findCaaFields(service, caa)]);
    if ($.method === 'PATCH') checkCaaRemoval(caa, $.body.remove);
    return inTurns(records, (record) => Object.assign(record, { value: toValue(record) }));
  },

  ...singleRows({
    create: (_zone, set, value) => $.call('createRecord', { params: { service }, body: toRecord(set, value) }),
    update: (_zone, { id, note }, set, value) =>
      $.call('putRecord', { params: { service, id }, body: { ...toRecord(set, value), note: note ?? undefined } }),
    remove: (_zone, { id }) => $.call('deleteRecord', { params: { service, id } }),
  }),
});
