import { startGoDaddy } from '#simulators/godaddy/index.js';

const WITH_TARGET = ['CNAME', 'MX', 'NS', 'SRV'];

function toSeed({ value, ...record }) {
  if (!WITH_TARGET.includes(record.type)) return { ...record, data: value };
  const words = value.split(' ');
  const data = words.pop().slice(0, -1);
  const [priority, weight, port] = words.map(Number);
  if (record.type !== 'SRV') return { ...record, data, priority };
  const [service, protocol, ...labels] = record.name.split('.');
  return { ...record, name: labels.join('.') || '@', service, protocol, data, priority, weight, port };
}

function toRecord({ name, type, ttl, data, service, protocol, priority, weight, port, flags, tag }, zone) {
  if (type === 'CAA') return { name, type, ttl, value: `${flags} ${tag} "${data}"` };
  if (!WITH_TARGET.includes(type)) return { name, type, ttl, value: data };
  const value = [priority, weight, port, `${data === '@' ? zone : data}.`]
    .filter((word) => word !== undefined)
    .join(' ');
  return { name: type === 'SRV' ? `${service}.${protocol}.${name}`.replace('.@', '') : name, type, ttl, value };
}

export const godaddy = {
  service: 'godaddy',
  start: () => startGoDaddy({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toSeed)),
  addUnknown: ({ state }, zone) =>
    state.zone(zone).records.push({ name: 'odd', type: 'HINFO', data: '"PC" "Linux"', ttl: 3600 }),
  published: ({ state }, zone) =>
    state
      .zone(zone)
      .records.filter(({ name, type }) => name !== '@' || type !== 'NS')
      .map((record) => toRecord(record, zone)),
  isWrite: ({ method }) => method !== 'GET',
  refuses: {
    'null MX': 'a target is stored without its final dot, which leaves nothing',
    'empty TXT': 'a record needs data',
  },
  // Three pages of 500, an empty one since there is no total, and one replacement.
  callsToChangeOneSet: 5,
  // One append for the new sets, one call for each that changes or goes, and two for each swap.
  writesForWholeZone: 25,
};
