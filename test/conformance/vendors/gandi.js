import { startGandi } from '#simulators/gandi/index.js';
import { textOfStrings } from '../zone-text.js';

export const gandi = {
  service: 'gandi',
  start: () => startGandi({ rateLimit: false }),

  addZone({ state }, zone, records) {
    const sets = new Map();
    for (const { name, type, ttl, value } of records) {
      const key = `${name} ${type}`;
      sets.set(key, { name, type, ttl, values: [...(sets.get(key)?.values ?? []), value] });
    }
    state.addZone(zone, [...sets.values()]);
  },
  addUnknown: ({ state }, zone) =>
    state.addRecordSet(zone, { name: 'odd', type: 'OPENPGPKEY', values: ['bWFkZS11cA=='] }),
  published: ({ state }, zone) =>
    state
      .zone(zone)
      .sets.flatMap(({ name, type, ttl, values }) =>
        values.map((data) => ({ name, type, ttl, value: type === 'TXT' ? textOfStrings(data) : data })),
      ),
  isWrite: ({ method }) => method !== 'GET',
  // Read the set, replace it.
  callsToChangeOneSet: 2,
  // Replace the zone.
  writesForWholeZone: 1,
};
