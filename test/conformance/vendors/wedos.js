import { startWedos } from '#simulators/wedos/index.js';

const ENDS_IN_HOST = ['CNAME', 'MX', 'NS', 'SRV'];

/** The WAPI document of a recorded request. */
export function documentOf({ body }) {
  return JSON.parse(new URLSearchParams(String(body)).get('request')).request;
}

export const wedos = {
  service: 'wedos',
  start: () => startWedos({ rateLimit: false }),

  addZone({ state }, zone, records) {
    const rows = records.map(({ name, type, ttl, value }) => ({
      name: name === '@' ? '' : name,
      type,
      ttl,
      rdata: ENDS_IN_HOST.includes(type) ? value.replace(/(?<! )\.$/, '') : value,
    }));
    state.addZone(zone, rows);
  },
  addUnknown({ state }, zone) {
    state.zone(zone).add({ name: 'odd', type: 'OPENPGPKEY', rdata: 'bWFkZS11cA==' });
    state.zone(zone).publish();
  },
  published: ({ state }, zone) =>
    state.zone(zone).published.map(({ name, rdtype: type, ttl, rdata }) => ({
      name: name || '@',
      type,
      ttl: Number(ttl),
      value: ENDS_IN_HOST.includes(type) && !rdata.endsWith(' .') ? `${rdata}.` : rdata,
    })),
  isWrite: (request) => !/-(?:list|info)$/.test(documentOf(request).command),
  // List the rows, update one, commit.
  callsToChangeOneSet: 3,
  // One for each row that comes, changes or goes, and a commit.
  writesForWholeZone: 65,
};
