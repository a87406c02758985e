import { startNicru } from '#simulators/nicru/index.js';

const isOwn = ({ name, type }) => type !== 'SOA' && !(name === '@' && type === 'NS');

export const nicru = {
  service: 'nicru',
  start: () => startNicru(),

  addZone({ state }, zone, records) {
    // A service holds only so many zones and records, and with one each no zone is found by luck.
    const { name: service } = state.addService(`S${state.services.length}`);
    const stored = records.map(({ value, ...record }) => ({
      ...record,
      data: record.type === 'TXT' ? [value] : value.split(' '),
    }));
    state.addZone(zone, stored, service);
  },
  addUnknown: ({ state }, zone) =>
    state.zone(zone).seed({ name: 'odd', type: 'SSHFP', data: ['4', '2', 'ab12'], elements: ['alg', 'kind', 'print'] }),
  published({ state }, zone) {
    const { defaultTtl, records } = state.zone(zone).published;
    return records.filter(isOwn).map(({ name, type, ttl = defaultTtl, data }) => ({
      name,
      type,
      ttl,
      value: data.join(type === 'TXT' ? '' : ' '),
    }));
  },
  isWrite: ({ method, path }) => method !== 'GET' && path !== '/oauth/token',
  refuses: { CAA: 'its API has no published XML form for CAA' },
  // Read the records, add, delete, commit.
  callsToChangeOneSet: 4,
  // One add for the new sets; a delete for each old record and an add for each that replaces one; a commit.
  writesForWholeZone: 36,
};
