import { refuse } from '../codes.js';
import type { Call, Commands } from '../command.js';
import { ownZone, primary, unlocked } from '../lookups.js';
import { checkNameAndType, checkRdata, checkTtl } from '../row-rules.js';
import type { Row, Zone } from '../zone.js';

export const rowCommands: Commands = {
  'dns-rows-list'(call) {
    const { rows } = readable(call);
    return () => ({ data: call.dialect.list('row', rows, 'array') });
  },

  'dns-row-detail'(call) {
    const row = rowOf(readable(call), call);
    return () => ({ data: { row } });
  },

  'dns-row-add'(call) {
    const { data, state } = call;
    const zone = unlocked(readable(call));
    const name = data.present('name');
    const type = data.required('type');
    const rdata = data.present('rdata');
    const comment = data.optional('auth_comment');
    const ttl = checkTtl(data.required('ttl'));
    checkNameAndType(name, type, zone.rows);
    checkRdata(name, type, rdata, zone.rows);
    if (zone.rows.length >= state.maxRows) refuse(2310);
    return () => void zone.add({ name, type, ttl, rdata, comment });
  },

  // A new name or type is accepted and ignored.
  'dns-row-update'(call) {
    const zone = unlocked(readable(call));
    const row = rowOf(zone, call);
    const ttl = checkTtl(call.data.required('ttl'));
    const rdata = call.data.present('rdata');
    const others = zone.rows.filter((other) => other !== row);
    checkRdata(row.name, row.rdtype, rdata, others);
    return () => void zone.update(row, ttl, rdata);
  },

  'dns-row-delete'(call) {
    const zone = unlocked(readable(call));
    const row = rowOf(zone, call);
    return () => void zone.remove(row);
  },
};

function readable(call: Call): Zone {
  return primary(ownZone(call, 'domain'));
}

function rowOf(zone: Zone, { data }: Call): Row {
  const id = data.required('row_id');
  return zone.rows.find(({ ID }) => ID === id) ?? refuse(3309);
}
