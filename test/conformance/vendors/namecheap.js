import { startNamecheap } from '#simulators/namecheap/index.js';

/** The fields of a recorded request. */
export function fieldsOf({ body }) {
  return Object.fromEntries(new URLSearchParams(body));
}

function toHost({ value, ...record }) {
  const [mxPref, address] = value.split(' ');
  return record.type === 'MX' ? { ...record, mxPref: Number(mxPref), address } : { ...record, address: value };
}

export const namecheap = {
  service: 'namecheap',
  start: () => startNamecheap({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toHost)),
  addUnknown: ({ state }, zone) =>
    state.zone(zone).add({ name: 'odd', type: 'URL301', address: 'https://example.net/?a=1&b=%20', ttl: 1799 }),
  published: ({ state }, zone) =>
    state.zone(zone).hosts.map(({ name, type, ttl, address, mxPref }) => ({
      name,
      type,
      ttl,
      value: type === 'MX' ? `${mxPref} ${address}` : address,
    })),
  isWrite: (request) => !/\.(?:get\w+|check)$/.test(fieldsOf(request).Command),
  refuses: {
    'null MX': 'its clients find that it cannot be stored',
    SRV: 'its API neither shows nor takes SRV',
    'empty TXT': 'a host needs an address',
    'TXT with quotes': 'its clients find that a double quote cannot be stored',
    'long TXT beyond ASCII': 'the value has double quotes in it',
  },
  guardsFirstMx: true,
  // Read the hosts, and set them.
  callsToChangeOneSet: 2,
  writesForWholeZone: 1,
};
