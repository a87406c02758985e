import { startWebsupport } from '#simulators/websupport/index.js';

const WITH_TARGET = ['CNAME', 'MX', 'NS', 'SRV'];

function toSeed({ value, ...record }) {
  if (!WITH_TARGET.includes(record.type)) return { ...record, content: value };
  const words = value.split(' ');
  const content = words.pop().slice(0, -1);
  const [priority = null, weight = null, port = null] = words.map(Number);
  return { ...record, content, priority, weight, port };
}

function toRecord({ name, type, ttl, content, priority, weight, port }) {
  const numbers = [priority, weight, port].filter((number) => number !== null);
  return { name, type, ttl, value: [...numbers, WITH_TARGET.includes(type) ? `${content}.` : content].join(' ') };
}

export const websupport = {
  service: 'websupport',
  start: () => startWebsupport(),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toSeed)),
  addUnknown: ({ state }, zone) => state.zone(zone).seed({ name: 'odd', type: 'HINFO', content: '"PC" "Linux"' }),
  published: ({ state }, zone) => state.zone(zone).records.map(toRecord),
  ttlRefusal: /ttl.*120/,
  isWrite: ({ method }) => method !== 'GET',
  refuses: {
    'null MX': 'a target is sent without its final dot, and empty content is refused',
    NS: 'an NS create is accepted and ignored',
    CAA: 'a write has no published fields for flags and tag, and a read does not show them',
    'empty TXT': 'empty content is refused',
    'TXT with white space at its ends': 'trailing white space is dropped',
  },
  // Thirteen pages of the simulator's 100 rows, since no filter can be relied on, and one update.
  callsToChangeOneSet: 14,
  // One for each record that comes, changes or goes.
  writesForWholeZone: 64,
};
