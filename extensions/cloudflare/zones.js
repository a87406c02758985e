import { plainName, unicodeName } from '../lib/names.js';

/** An international name is not filtered on, since Cloudflare may hold it in either spelling. */
export async function findZone(name) {
  const { body: zones } = await $.call('listZones', { query: unicodeName(name) === name ? { name } : {} });
  return zones.find((zone) => plainName(zone.name) === name);
}

export async function readZone(name) {
  return (await findZone(name)) ?? $.fail(404, 'not-found', `This Cloudflare account has no zone ${name}.`);
}

export async function createZone(name) {
  if (await findZone(name)) $.fail(409, 'conflict', `This Cloudflare account already has the zone ${name}.`);
  const { result } = (await $.call('createZone', { body: { name, type: 'full' } })).body;
  return { name, nameservers: result.name_servers ?? null };
}

/** The list is asked, and not the one registration, whose 404 may have other causes than its absence. */
export async function deleteZone(name) {
  const { id } = await readZone(name);
  const risk = 'Deleting the zone of a domain that is registered at Cloudflare may drop the registration';
  const { body: domains } = await $.call('listDomains').catch((error) => {
    if (error.code !== 'vendor-auth' && error.code !== 'not-found') throw error;
    const detail = `${risk}, and the token could not list the registrations. Let it read Registrar.`;
    return $.fail(502, 'vendor-auth', `${detail} Nothing was deleted.`, { vendor_code: error.vendor_code });
  });
  if (domains.some(({ domain_name }) => plainName(domain_name) === name)) {
    $.fail(409, 'conflict', `${risk}, and ${name} is registered there. Nothing was deleted.`);
  }
  await $.call('deleteZone', { params: { zone_id: id } });
}
