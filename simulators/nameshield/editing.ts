import { invalid, Refusal } from './errors.js';
import { checkRecord, checkTtl, type RecordFields } from './record.js';
import type { NameshieldState } from './state.js';
import { API_USER, type Zone } from './zone.js';

export function managed(zone: Zone): Zone {
  if (!zone.properties.managed_primary_dns) throw new Refusal(403, 'Nameshield does not run the primary of this zone');
  return zone;
}

export function editable(zone: Zone): Zone {
  if (zone.busy) throw new Refusal(409, `The zone is in status ${zone.busy}`);
  return managed(zone);
}

/** NS records at the apex, or matching a subzone, belong to Nameshield. */
export function isReserved(state: NameshieldState, zone: Zone, { name, type }: RecordFields): boolean {
  return type === 'NS' && (name === '' || state.zones.has(`${name.toLowerCase()}.${zone.name}`));
}

export function checkAddition(zone: Zone, present: RecordFields[], record: RecordFields): void {
  checkRecord(record, zone.name);
  checkCompany(present, record);
}

/** Stages the difference between the zone and `records`, in place of the caller's earlier edits. All or nothing. */
export function stageReplacement(
  state: NameshieldState,
  zone: Zone,
  { records, ttl }: { records: RecordFields[]; ttl?: number },
  updateComments: boolean,
): void {
  if (zone.pending.some(({ user }) => user !== API_USER)) throw new Refusal(409, 'Another user has pending changes');
  if (ttl !== undefined) checkTtl(ttl);
  const key = (record: RecordFields) => {
    const notes = updateComments ? [record.comment, record.tags] : [];
    return JSON.stringify([record.name, record.type, record.data, record.ttl, ...notes]);
  };
  const open = (record: RecordFields) => !isReserved(state, zone, record);
  const present = new Set(zone.records.map(key));
  const wanted = records.filter(open);
  wanted.forEach((record, index) => {
    if (!present.has(key(record))) checkRecord(record, zone.name);
    checkCompany(wanted.slice(0, index), record);
  });

  zone.cancel(API_USER);
  const wantedKeys = new Set(wanted.map(key));
  for (const record of zone.records.filter(open)) {
    if (!wantedKeys.has(key(record))) zone.stageDelete(record.id, API_USER);
  }
  for (const record of wanted.filter((each) => !present.has(key(each)))) {
    zone.stageCreate(updateComments ? record : { ...record, comment: undefined, tags: undefined }, API_USER);
  }
  if (ttl !== zone.properties.ttl) zone.pendingTtl = ttl;
}

function checkCompany(present: RecordFields[], { name, type, data }: RecordFields): void {
  const lower = name.toLowerCase();
  const neighbours = present.filter((other) => other.name.toLowerCase() === lower);
  if (neighbours.some((other) => other.type === type && other.data === data)) {
    throw new Refusal(409, `Record ${name || '@'} ${type} ${data} already exists`);
  }
  if (type === 'CNAME' ? name === '' || neighbours.length > 0 : neighbours.some((other) => other.type === 'CNAME')) {
    throw invalid('name', `a CNAME cannot share ${name || 'the apex'} with another record`);
  }
}
