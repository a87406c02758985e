import { startNameCom } from '#simulators/namecom/index.js';

const WITH_TARGET = ['ANAME', 'CNAME', 'MX', 'NS', 'SRV'];
const WITH_PRIORITY = ['MX', 'SRV'];

function toSeed({ name, type, ttl, value }) {
  const words = (WITH_TARGET.includes(type) ? value.slice(0, -1) : value).split(' ');
  const priority = WITH_PRIORITY.includes(type) ? Number(words.shift()) : undefined;
  return { host: name, type, ttl, priority, answer: words.join(' ') };
}

function toRecord({ host, type, ttl, priority, answer }) {
  const data = WITH_TARGET.includes(type) ? `${answer}.` : answer;
  return { name: host || '@', type, ttl, value: WITH_PRIORITY.includes(type) ? `${priority} ${data}` : data };
}

let oddId = 900_000_000;

export const namecom = {
  service: 'namecom',
  start: () => startNameCom({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toSeed)),
  addUnknown: ({ state }, zone) =>
    state.zone(zone).put({ id: oddId++, host: 'odd', type: 'HINFO', answer: '"PC" "Linux"', ttl: 300, priority: 0 }),
  published: ({ state }, zone) => state.zone(zone).records.map(toRecord),
  // No maximum is published.
  ttlRefusal: /from 300, not 2/,
  isWrite: ({ method }) => method !== 'GET',
  refuses: {
    'null MX': 'it has no null MX',
    CAA: 'it has no CAA',
    'empty TXT': 'empty text is not stored',
    'TXT of 765 bytes': 'text ends at 512 bytes',
    'TXT with quotes': 'double quotes are not stored',
    'long TXT beyond ASCII': 'it has double quotes, and is over 512 bytes',
    'TXT with white space at its ends': 'a final space is not stored',
  },
  // Two pages, since records have no filter, and one update.
  callsToChangeOneSet: 3,
  // One for each record that comes, changes or goes, and one for each swap.
  writesForWholeZone: 62,
};
