import { plainName } from '../lib/names.js';
import { MAX_TTL } from '../lib/record-limits.js';
import { isApexNs } from '../lib/record-sets.js';
import { stagedRows } from '../lib/staged-rows.js';
import { inTurns } from '../lib/turns.js';
import { wordsOf } from '../lib/values.js';
import { elements } from '../lib/vendor.js';
import { TYPES, textOf, toElement, toValue, withoutIdn } from './record-xml.js';
import { callZone, findZone } from './zones.js';

/** What the latest read of records said, until this request changes something. */
let pending;

async function readRows(zone) {
  const { zone: content } = await callZone('listRecords', zone).catch(async (error) => {
    if (error.code !== 'service-error' || (await findZone(zone)).primary) throw error;
    $.fail(409, 'conflict', `${zone} is a secondary zone: its records are kept at its primary server.`);
  });
  pending = content['@has-changes'] === 'true';
  return inTurns(elements(content.rr), (rr) => {
    const type = textOf(rr.type).toUpperCase();
    const element = withoutIdn(rr[type.toLowerCase()]);
    const ttl = textOf(rr.ttl);
    const value = toValue(type, element, zone);
    return { id: rr['@id'], name: textOf(rr.name), type, ttl: Number(ttl), inherits: ttl === '', value, element };
  });
}

async function read(zone, wanted) {
  const rows = (await readRows(zone)).filter(({ name }) => !wanted || plainName(name) === wanted.name);
  // Of the other sets under that name only the type matters, so their TTL is not worth a call.
  if (!rows.some(({ type, inherits }) => inherits && (!wanted || type === wanted.type))) return rows;
  const ttl = Number(textOf((await callZone('getDefaultTtl', zone))['default-ttl']));
  for (const row of rows) if (row.inherits) row.ttl = ttl;
  return rows;
}

function change(call, zone, input) {
  pending = undefined;
  return callZone(call, zone, input);
}

function toRr({ name, ttl, inherits, type, value, element = toElement(type, value) }) {
  return { name, ttl: inherits ? undefined : ttl, type, [type.toLowerCase()]: element };
}

const { write, batch, undo } = stagedRows({
  read,
  // How many a call may hold is not published.
  rowsPerCall: 200,
  create: (zone, rows) => change('addRecords', zone, { body: { request: { 'rr-list': { rr: rows.map(toRr) } } } }),
  remove: (zone, { id }) => change('deleteRecord', zone, { params: { id } }),
});

function refuse({ type, add }) {
  if (add.some((value) => /[^\t\n\r -\ufffd]/.test(value))) return 'a control character, which XML cannot hold';
  const isPair = (words) => words.length === 2 && words.every((word) => word.startsWith('"'));
  return type === 'HINFO' && !add.map(wordsOf).every(isPair) && 'an HINFO value other than two quoted strings';
}

export const driver = {
  types: TYPES,
  // The real bounds are not published, so nic.ru is left to judge. A copy keeps to what its clients use.
  ttl: { min: 1, max: MAX_TTL, nearest: (ttl) => Math.min(Math.max(ttl, 30), 86400) },
  read,
  refuse,
  write,
  batch,
  staging: {
    publishesOthers: true,
    isPending: async (zone) => pending ?? (await findZone(zone, { fresh: true })).pending,
    publish: (zone) => change('commit', zone),
    discard: (zone) => change('rollback', zone),
    undo,
  },
};

export async function nameServers(zone) {
  if (!(await findZone(zone, { fresh: true })).primary) return null;
  return (await readRows(zone)).filter(isApexNs).map(({ value }) => value);
}
