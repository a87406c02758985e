import { isDeepStrictEqual } from 'node:util';
import { type Account, managed } from '../account.js';
import type { Api, Call } from '../api.js';
import { Refusal } from '../errors.js';
import { readRecord } from '../read-record.js';
import type { DnsRecord, RecordFields } from '../zone.js';

const MAX_RECORDS = 2500;
const SET = ':domain/:type/:subdomain?';

export function recordRoutes(api: Api, { state, settings }: Account): void {
  const is2024 = settings.form === 2024;
  const zoneOf = ({ domain }: Call) => managed(state, domain).zone;

  const retrieve = (call: Call, isWanted: (record: DnsRecord) => boolean) => {
    const { defaultNs, records } = zoneOf(call);
    const listed = [...(is2024 ? defaultNs : []), ...records].filter(isWanted);
    return { cloudflare: 'enabled', records: listed.map((record) => view(record, call.domain)) };
  };

  const findById = (call: Call) => {
    const { defaultNs, records } = zoneOf(call);
    if (defaultNs.some(hasId(call))) throw new Refusal('RECORD_PROTECTED', 'Default NS records cannot be changed.');
    const record = records.find(hasId(call));
    if (!record && settings.unknownId === 'refuse') throw new Refusal('INVALID_RECORD_ID', 'Invalid record ID.');
    return record;
  };

  const edit = (edits: [DnsRecord, RecordFields][]) => {
    if (is2024 && edits.every(([record, fields]) => changesNothing(record, fields))) {
      throw new Refusal('EDIT_FAILED', 'Edit error: We were unable to edit the DNS record.');
    }
    for (const [record, fields] of edits) Object.assign(record, fields);
    return {};
  };

  api.read('/dns/retrieve/:domain/:id?', (call) => retrieve(call, call.id ? hasId(call) : () => true));
  api.read(`/dns/retrieveByNameType/${SET}`, (call) => retrieve(call, isInSet(call)));

  api.write('/dns/create/:domain', (call) => {
    const zone = zoneOf(call);
    const fields = readRecord(call.input, settings);
    zone.checkRoom(fields);
    if (zone.records.length >= MAX_RECORDS) {
      throw new Refusal('ZONE_RECORD_LIMIT', `A zone holds at most ${MAX_RECORDS} records.`);
    }
    const { id } = zone.add(fields);
    return { id: is2024 ? id : String(id) };
  });

  api.write('/dns/edit/:domain/:id', (call) => {
    const record = findById(call);
    if (!record) return {};
    const fields = readRecord(call.input, settings, record);
    zoneOf(call).checkRoom(fields, record);
    return edit([[record, fields]]);
  });

  api.write(`/dns/editByNameType/${SET}`, (call) => {
    const input = Object.assign({}, call.input, { name: call.subdomain, type: call.type });
    const set = zoneOf(call).records.filter(isInSet(call));
    return edit(set.map((record) => [record, readRecord(input, settings, record)]));
  });

  api.write('/dns/delete/:domain/:id', (call) => {
    const zone = zoneOf(call);
    const doomed = findById(call);
    zone.records = zone.records.filter((record) => record !== doomed);
    return {};
  });

  api.write(`/dns/deleteByNameType/${SET}`, (call) => {
    const zone = zoneOf(call);
    zone.records = zone.records.filter((record) => !isInSet(call)(record));
    return {};
  });
}

function hasId({ id }: Call): (record: DnsRecord) => boolean {
  return (record) => String(record.id) === id;
}

function isInSet({ type, subdomain }: Call): (record: DnsRecord) => boolean {
  return (record) => record.type === type && record.name === subdomain.toLowerCase();
}

function changesNothing(record: DnsRecord, fields: RecordFields): boolean {
  return isDeepStrictEqual({ ...record, prio: record.prio ?? 0 }, { ...record, ...fields });
}

function view({ id, name, type, content, ttl, prio, notes }: DnsRecord, domain: string): object {
  const fullName = name === '' ? domain : `${name}.${domain}`;
  return { id: String(id), name: fullName, type, content, ttl: String(ttl), prio: prio?.toString() ?? null, notes };
}
