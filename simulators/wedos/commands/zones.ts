import { isIP } from 'node:net';
import { refuse } from '../codes.js';
import type { Call, Commands } from '../command.js';
import { pragueTime } from '../dates.js';
import { isObject } from '../fields.js';
import { ownZone, primary, unlocked } from '../lookups.js';
import { wedosServers } from '../registry.js';
import type { Zone } from '../zone.js';

export const zoneCommands: Commands = {
  'dns-domains-list'({ state, dialect }) {
    const own = [...state.zones.values()].filter(({ foreign }) => !foreign);
    const items = own.map(({ name, type, status }) => ({ name, type, status }));
    return () => ({ data: dialect.list('domain', items, 'array') });
  },

  'dns-domain-info'(call) {
    const zone = ownZone(call, 'name');
    return () => ({ data: { domain: view(zone, call) } });
  },

  'dns-domain-add'(call) {
    const { data, state } = call;
    const name = data.domainName();
    const type = data.optional('type') || 'primary';
    if (type !== 'primary' && type !== 'secondary') refuse(2301, 'type');
    const primaryIp = type === 'secondary' ? data.required('primary_ip', 2302) : '';
    if (primaryIp && !isIP(primaryIp)) refuse(2302, 'primary_ip');
    const axfr = data.optional('axfr_enabled') || '0';
    if (axfr !== '0' && axfr !== '1') refuse(2303, 'axfr_enabled');
    const axfrIps = axfr === '1' ? readAxfrIps(data.raw('axfr_ips')) : [];
    checkRoom(call, name, 3303);
    return () => void Object.assign(state.addZone(name), { type, primaryIp, axfrEnabled: axfr === '1', axfrIps });
  },

  'dns-domain-delete'(call) {
    const { name } = unlocked(ownZone(call, 'name'));
    return () => void call.state.zones.delete(name);
  },

  'dns-domain-copy'(call) {
    const { rows } = primary(ownZone(call, 'name'));
    const name = call.data.domainName('name_new', 2320);
    checkRoom(call, name, 3312);
    const copies = rows.map((row) => ({ ...row, type: row.rdtype, comment: row.author_comment }));
    return () => void call.state.addZone(name, copies);
  },

  'dns-domain-axfr-run'(call) {
    if (ownZone(call, 'name').type !== 'secondary') refuse(2319);
    return () => ({ data: { next_run: pragueTime(call.state.now() + 60_000) } });
  },

  'dns-domain-commit'(call) {
    const zone = unlocked(primary(ownZone(call, 'name')));
    return () => {
      zone.commits++;
      zone.publish();
    };
  },
};

function checkRoom({ state }: Call, name: string, existsCode: number): void {
  const zone = state.zones.get(name);
  if (zone && zone.status !== 'deleted') refuse(existsCode);
  if (state.zones.size >= state.maxZones) refuse(2322);
}

/** `{ip: [...]}` or `{ip1, ip2}`. */
function readAxfrIps(list: unknown): string[] {
  const isList = isObject(list) && Object.keys(list).every((key) => /^ip\d*$/.test(key));
  const ips = isList ? Object.values(list).flat() : [];
  if (ips.length === 0) refuse(2304, 'axfr_ips');
  return ips.map((ip) => (typeof ip === 'string' && isIP(ip) ? ip : refuse(2304, 'axfr_ips')));
}

function view(zone: Zone, { dialect }: Call): object {
  const { pending, serial, changedAt, publishedAt } = zone.history;
  return {
    name: zone.name,
    status: zone.status,
    type: zone.type,
    primary_ip: zone.primaryIp,
    autocommit: '1',
    changed: pending ? '1' : '0',
    changed_date: pragueTime(changedAt),
    commit_date: pragueTime(publishedAt),
    axfr_enabled: zone.axfrEnabled ? '1' : '0',
    axfr_ips: dialect.list('ip', zone.axfrIps, 'numbered'),
    serial: String(2_025_000_000 + serial),
    refresh: '3600',
    retry: '1800',
    expire: '1209600',
    minimum: '3600',
    rname: 'hostmaster.example.net',
    rr_cnt: String(zone.rows.length),
    ns: dialect.list('server', wedosServers(), 'numbered'),
  };
}
