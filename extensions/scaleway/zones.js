import { invalid } from '../lib/input.js';
import { plainName, relativeTo } from '../lib/names.js';
import { expected } from '../lib/vendor.js';
import { callOn, inUnicode, zoneName } from './names.js';

/** Scaleway has no read of one zone. An international name is not filtered on, since its spelling there is not published. */
export async function readZone(name) {
  const { body: zones } = await $.call('listZones', { query: inUnicode(name) === name ? { dns_zones: name } : {} });
  return zones.find((zone) => zoneName(zone) === name) ?? $.fail(404, 'not-found', `Scaleway has no zone ${name}.`);
}

/** Under the nearest of the account's domains, and in that domain's project. */
export async function createSubZone(name) {
  const { body: domains } = await $.call('listDomains');
  const [parent] = domains
    .map((domain) => ({ ...domain, relative: relativeTo(plainName(domain.domain), name) }))
    .filter(({ relative }) => relative)
    .sort((a, b) => a.relative.length - b.relative.length);
  if (!parent) {
    invalid(
      `${name} is under no domain of this account. Register one, or add it with POST /vendors/scaleway/external-domains.`,
    );
  }
  const { domain, project_id, relative } = parent;
  const subdomain = relative === '@' ? '' : inUnicode(relative);
  return expected((await $.call('createZone', { body: { domain, subdomain, project_id } })).body);
}

export async function deleteZone(name) {
  const { project_id } = await readZone(name);
  await callOn(name, 'deleteZone', { query: { project_id } });
}
