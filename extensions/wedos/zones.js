import { plainName, toHostName } from '../lib/names.js';
import { expected } from '../lib/vendor.js';
import { findListed, itemsOf, membersOf } from './answers.js';

export async function listZones({ fresh }) {
  const zones = itemsOf((await $.call('dns-domains-list', { fresh })).body, 'domain');
  return zones.filter(({ status }) => status !== 'deleted').map(({ name }) => ({ name: plainName(name) }));
}

export function requireZone(name) {
  return findListed(listZones, name);
}

async function zoneInfo(name) {
  return expected((await $.call('dns-domain-info', { body: { name } })).body.domain);
}

export async function readZone(name) {
  await requireZone(name);
  const hosts = membersOf((await zoneInfo(name)).ns, 'server').map((server) => toHostName(server.name ?? server));
  return { nameservers: hosts.length > 0 && hosts.every((host) => host?.includes('.')) ? hosts : null };
}

/** WEDOS cannot discard. It publishes everything by itself within minutes, so a commit takes nobody by surprise. */
export const staging = {
  async isPending(zone) {
    const { changed } = await zoneInfo(zone);
    expected(changed !== undefined);
    return Number(changed) !== 0;
  },
  publish: (name) => $.call('dns-domain-commit', { body: { name } }),
};
