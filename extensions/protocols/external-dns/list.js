import { isPassing, placesOf } from '../hosts.js';
import { isMark, TYPES, toEndpoint } from './endpoints.js';
import { failWith } from './failure.js';

const RECORDS = 'GET /v1/zones/{zone}/records';

async function readableZones() {
  return (await $.call('directory', { body: { route: RECORDS } })).body;
}

export async function negotiate() {
  const include = await readableZones();
  // The controller asks once, and takes an empty list to mean every domain.
  if (include.length === 0) $.fail(403, 'forbidden', `There is no zone for which the key has the scope ${RECORDS}.`);
  $.reply(200, { include, exclude: [] });
}

export async function listEndpoints() {
  const zones = new Set(await readableZones());
  const lists = await Promise.all([...zones].map((zone) => endpointsOf(zone, zones)));
  $.reply(200, lists.flat());
}

async function endpointsOf(zone, zones) {
  const { body } = await $.call(RECORDS, { params: { zone } }).catch((error) =>
    // A zone that is gone leaves the directory soon.
    failWith([{ name: zone, error }], isPassing(error) || error.status === 404),
  );
  return body.items.flatMap(({ name, type, ttl, values }) => {
    const host = name === '@' ? zone : `${name}.${zone}`;
    // A set is shown only from the zone that a write to it would go to. That leaves out apex NS, and what a sub-zone hides.
    if (!TYPES.includes(type) || placesOf(host, type).find((place) => zones.has(place.zone))?.zone !== zone) return [];
    // The registry reads only an endpoint's first target, so each of its marks stands alone.
    const marks = values.filter((value) => isMark(type, value)).map((mark) => [mark]);
    const groups = [values.filter((value) => !isMark(type, value)), ...marks].filter((group) => group.length > 0);
    return groups.map((group) => toEndpoint({ host, type, ttl, values: group }));
  });
}
