// Domains and hostings are both "services", and v2 knows them only by their ids.
import { plainName } from '../lib/names.js';
import { isPast, utcTime } from '../lib/vendor.js';

/** `serviceName` has also been seen as display text, such as "Doména". */
const KINDS = { domain: /^dom[aäeé]i?n/i, hosting: /^(?!dom[aäeé]i?n).*hosting/i };
const STATUSES = ['active', 'expired', 'pending', 'suspended'];

/** One for each name: a lapsed service may be listed beside its successor. */
export async function readServices(kind, { fresh = true } = {}) {
  const byName = new Map();
  for (const service of (await $.call('listServices', { fresh })).body) {
    if (!service.name || (kind && !KINDS[kind].test(service.serviceName))) continue;
    const name = plainName(service.name);
    if (byName.get(name)?.status !== 'active') byName.set(name, { ...service, name });
  }
  return [...byName.values()];
}

export async function findService(kind, name, options) {
  return (await readServices(kind, options)).find((service) => service.name === name);
}

export async function readDomain(name) {
  return (await findService('domain', name)) ?? notHeld('domain', name);
}

/** Failing its own kind, any service of that name is tried: Websupport answers 404 if that has no zone or FTP. */
export async function serviceId(kind, name) {
  const service =
    (await findService(kind, name, { fresh: false })) ??
    (await findService(kind, name)) ??
    (await findService(undefined, name, { fresh: false }));
  return service?.id ?? notHeld(kind, name);
}

function notHeld(kind, name) {
  return $.fail(404, 'not-found', `This account has no ${kind} ${name}.`);
}

export function toSummary({ name, status, expireTime, autoExtend }) {
  const expires_at = Number(expireTime) > 0 ? utcTime(Number(expireTime)) : null;
  const lapsed = status === 'active' && isPast(expires_at);
  return {
    name,
    status: lapsed ? 'expired' : STATUSES.includes(status) ? status : 'unknown',
    expires_at,
    auto_renew: typeof autoExtend === 'boolean' ? autoExtend : null,
  };
}
