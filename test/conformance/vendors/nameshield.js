import { startNameshield } from '#simulators/nameshield/index.js';
import { textOfStrings, toDataRecord } from '../zone-text.js';

export const nameshield = {
  service: 'nameshield',
  start: () => startNameshield({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toDataRecord)),
  addUnknown: ({ state }, zone) => state.zone(zone).seed([{ name: 'odd', type: 'OPENPGPKEY', data: 'bWFkZS11cA==' }]),
  published({ state }, zone) {
    const { records, properties } = state.zone(zone);
    return records
      .filter(({ name, type }) => name !== '' || type !== 'NS')
      .map(({ name, type, ttl = properties.ttl, data }) => ({
        name: name || '@',
        type,
        ttl,
        value: type === 'TXT' ? textOfStrings(data) : data,
      }));
  },
  isWrite: ({ method }) => method !== 'GET',
  // Read the zone with and without its pending edits, create, delete, validate.
  callsToChangeOneSet: 5,
  // One for each record that comes or goes, and a validation.
  writesForWholeZone: 75,
};
