import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE } from '../account.js';
import { applyChange, change } from '../changes.js';
import { invalid, Refusal } from '../errors.js';
import { hosted, writable } from '../hosting.js';
import { filter, nameFilter, passes, readBody, readQuery } from '../input.js';
import { ofTenant, ordered, page, shuffler } from '../lists.js';
import { isName } from '../names.js';
import type { DnsRecord } from '../record.js';
import { RECORD_TYPES } from '../record-data.js';

const RECORDS = `${BASE}/dns-zones/:zone/records`;
const filters = z.object({ name: nameFilter, type: filter, id: filter });
const batch = z.object({
  changes: z.array(change).min(1),
  return_all_records: z.boolean().nullish(),
  disallow_new_zone_creation: z.boolean().nullish(),
  serial: z.coerce.number().int().nullish(),
});

export function recordRoutes(app: FastifyInstance, { state, maxPageSize, atomicBatches }: Account): void {
  const shuffle = shuffler();

  app.get(RECORDS, async (request) => {
    const zone = hosted(state.requireZone(readParam(request, 'zone')));
    if (ofTenant(request, [zone]).length === 0) throw new Refusal(403, 'domain not found');
    const { name, type, id } = readQuery(request, filters);
    if (type && !RECORD_TYPES.includes(type)) throw invalid('type', `${type} is not a record type`, 'unknown');
    const found = zone.records.filter(
      (record) => passes(name, record.name) && passes(type, record.type) && passes(id, record.id),
    );
    // Only the name is sorted on, so pages can repeat and miss records of a name that straddles them.
    return page(request, maxPageSize, 'records', ordered(request, shuffle(found), ['name'], 'name_asc'));
  });

  app.patch(RECORDS, async (request) => {
    const name = readParam(request, 'zone').toLowerCase();
    const body = readBody(request, batch);
    const creates = !body.disallow_new_zone_creation && !state.zones.has(name) && isName(name);
    const zone = writable(creates ? state.draftZone(name) : state.requireZone(name));
    if (body.serial && body.serial !== zone.serial) throw new Refusal(409, 'serial does not match');

    let records = zone.records;
    const written: DnsRecord[] = [];
    try {
      for (const each of body.changes) {
        const result = applyChange(records, each, zone.name);
        records = result.after;
        written.push(...result.written);
      }
    } catch (error) {
      if (!atomicBatches && records !== zone.records) state.keep(zone).commit(records);
      throw error;
    }
    state.keep(zone).commit(records);
    return { records: body.return_all_records ? records : written };
  });

  app.delete(RECORDS, async (request) => {
    writable(state.requireZone(readParam(request, 'zone'))).commit([]);
    return {};
  });
}
