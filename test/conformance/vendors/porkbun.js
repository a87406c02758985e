import { startPorkbun } from '#simulators/porkbun/index.js';

const WITH_PRIORITY = ['MX', 'SRV'];
const WITH_TARGET = ['ALIAS', 'CNAME', 'MX', 'NS', 'SRV'];

function toSeed({ name, type, ttl, value }) {
  const words = (WITH_TARGET.includes(type) ? value.replace(/(?<! )\.$/, '') : value).split(' ');
  const prio = WITH_PRIORITY.includes(type) ? Number(words.shift()) : undefined;
  return { name: name === '@' ? '' : name, type, ttl, prio, content: words.join(' ') };
}

function toRecord({ name, type, ttl, prio, content }) {
  const data = WITH_TARGET.includes(type) && !content.endsWith('.') ? `${content}.` : content;
  return { name: name || '@', type, ttl, value: WITH_PRIORITY.includes(type) ? `${prio} ${data}` : data };
}

export const porkbun = {
  service: 'porkbun',
  start: (options) => startPorkbun({ rateLimit: false, ...options }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toSeed)),
  addUnknown: ({ state }, zone) => state.zone(zone).add({ name: 'odd', type: 'HINFO', content: '"PC" "Linux"' }),
  published: ({ state }, zone) => state.zone(zone).records.map(toRecord),
  isWrite: ({ path }) => !/\/(?:retrieve|listAll|checkDomain|getNs)\b/.test(path),
  ttlRefusal: /from 600/,
  refuses: {
    'empty TXT': 'its clients find that empty text cannot be stored',
    'TXT with white space at its ends': 'its clients find that text cannot end in a space',
  },
  // Read the records, and edit one.
  callsToChangeOneSet: 2,
  // One for each record that comes, changes or goes, and one for each swap.
  writesForWholeZone: 62,
};
