// Finding the service that holds a zone, which is part of every path under it.
import { plainName } from '../lib/names.js';
import { elements } from '../lib/vendor.js';

/** The list is kept for an hour, so `pending` means something only with `fresh`. */
export async function listZones({ fresh }) {
  const { body } = await $.call('listZones', { fresh });
  return elements(body.zone).map((zone) => ({
    name: plainName(zone['@name']),
    service: zone['@service'],
    primary: zone['@has-primary'] !== 'false',
    pending: zone['@has-changes'] === 'true',
  }));
}

/** What this request has learnt, by zone. */
const places = new Map();

export async function findZone(zone, { fresh = false } = {}) {
  if (!fresh && places.has(zone)) return places.get(zone);
  const found = (await listZones({ fresh })).find(({ name }) => name === zone);
  if (!found)
    return fresh ? $.fail(404, 'not-found', `This account has no zone ${zone}.`) : findZone(zone, { fresh: true });
  places.set(zone, { ...found, fresh });
  return places.get(zone);
}

/** Gives the `<data>` of a call on a zone, which may have moved to another service since the list was kept. */
export async function callZone(call, zone, { params = {}, body = undefined } = {}) {
  const send = async ({ service }) => (await $.call(call, { params: { service, zone, ...params }, body })).body;
  const place = await findZone(zone);
  try {
    return await send(place);
  } catch (error) {
    if (error.code !== 'not-found' || place.fresh) throw error;
    const now = await findZone(zone, { fresh: true });
    if (now.service === place.service) throw error;
    return send(now);
  }
}
