import { invalid } from '../lib/input.js';
import { plainName, relativeTo } from '../lib/names.js';
import { callOn, inUnicode, zoneName } from './names.js';

/** Zones have no id to page by, and those of one domain no fixed order: one that comes twice has displaced another. */
export async function listZoneNames() {
  const names = (await $.call('listZones')).body.map(zoneName);
  if (new Set(names).size === names.length) return names;
  return $.fail(502, 'incomplete-list', "Scaleway's list of zones changed order while it was being read. Try again.");
}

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
  return (await $.call('createZone', { body: { domain, subdomain, project_id } })).body;
}

export async function deleteZone(name) {
  const { project_id } = await readZone(name);
  await callOn(name, 'deleteZone', { query: { project_id } });
}
