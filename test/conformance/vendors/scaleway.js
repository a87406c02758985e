import { domainToASCII } from 'node:url';
import { startScaleway } from '#simulators/scaleway/index.js';
import { textOfStrings, toDataRecord } from '../zone-text.js';

/** Scaleway holds names in Unicode, and DNS answers in punycode. */
const onTheWire = (text) => text.replace(/[^\s.]*\P{ASCII}[^\s.]*/gu, (label) => domainToASCII(label));

export const scaleway = {
  service: 'scaleway',
  start: () => startScaleway({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toDataRecord)),
  addUnknown: ({ state }, zone) => state.zone(zone).seed([{ name: 'odd', type: 'OPENPGPKEY', data: 'bWFkZS11cA==' }]),
  published: ({ state }, zone) =>
    state
      .zone(zone)
      .records.filter(({ name, type }) => name !== '' || type !== 'NS')
      .map(({ name, type, ttl, data }) => ({
        name: onTheWire(name) || '@',
        type,
        ttl,
        value: type === 'TXT' ? textOfStrings(data) : onTheWire(data),
      })),
  isWrite: ({ method }) => method !== 'GET',
  // Two pages of 1,000, since the name filter would miss values stored in another case, and one batch.
  callsToChangeOneSet: 3,
  // One batch.
  writesForWholeZone: 1,
};
