import { invalid, text } from '../lib/input.js';
import { compareBy } from '../lib/lists.js';
import { plainName } from '../lib/names.js';
import { handle } from '../lib/registry.js';
import { expected } from '../lib/vendor.js';
import { findListed, fromPrague, isFree, itemsOf, replyOutcome, told } from './answers.js';
import { delegation, fromDns, readNsset } from './nssets.js';

const STATUSES = {
  active: 'active',
  renew_processing: 'active',
  disabled: 'suspended',
  transfer_fee_waiting: 'transferring',
  transfer_processing: 'transferring',
  fee_waiting: 'pending',
  setup_processing: 'pending',
  expired: 'expired',
};

/** WEDOS lists orders, dead ones too. Of several for one name, the earliest status above counts. */
export async function listDomains({ fresh }) {
  const precedence = [...Object.values(STATUSES), 'unknown'];
  const orders = itemsOf((await $.call('domains-list', { fresh })).body, 'domain')
    .filter(({ status }) => status !== 'deleted' && status !== 'canceled')
    .map(({ name, status, expiration }) => ({
      name: plainName(name),
      status: STATUSES[status] ?? 'unknown',
      expiration,
    }))
    .sort(compareBy('name', ({ status }) => precedence.indexOf(status), '-expiration'));
  return orders
    .filter(({ name }, index) => name !== orders[index - 1]?.name)
    .map(({ name, status, expiration }) => ({ name, status, expires_at: fromPrague(expiration) }));
}

export function requireDomain(name, options) {
  return findListed(listDomains, name, options);
}

async function domainInfo(name) {
  return expected((await $.call('domain-info', { body: { name } })).body.domain);
}

async function serversOf({ dns, nsset }) {
  const servers = fromDns(dns);
  return servers.length === 0 && told(nsset) ? (await readNsset(nsset)).nameservers : servers;
}

export async function readDomain(name) {
  const listed = await requireDomain(name, { fresh: true });
  // The registry has nothing to show for an order that is still open, and asking would use up an error.
  if (listed.status === 'pending' || listed.status === 'transferring') return listed;
  const info = await domainInfo(name);
  return {
    ...listed,
    status: listed.status === 'active' && /(?:client|server)Hold/.test(info.status) ? 'suspended' : listed.status,
    expires_at: fromPrague(info.expiration) ?? listed.expires_at,
    nameservers: (await serversOf(info)).map((server) => server.name),
  };
}

export async function setNameservers(name, { nameservers }) {
  await requireDomain(name);
  const present = new Map((await serversOf(await domainInfo(name))).map((server) => [server.name, server]));
  if (present.size === nameservers.length && nameservers.every((host) => present.has(host))) {
    return $.reply(200, { nameservers });
  }
  // A server that stays keeps its glue.
  const servers = nameservers.map((host) => present.get(host) ?? { name: host });
  const body = { name, ...(await delegation(name, servers)) };
  replyOutcome(await $.call('domain-update-ns', { body }), { nameservers });
}

export async function readNssetOf(name) {
  await requireDomain(name);
  return { nsset: told((await domainInfo(name)).nsset) };
}

export async function setNssetOf(name, given) {
  const nsset = handle(text(given, 'nsset'), invalid);
  if (!name.endsWith('.cz')) invalid(`Only a .cz domain has a name server set. Set the name servers of ${name}.`);
  await requireDomain(name);
  replyOutcome(await $.call('domain-update-ns', { body: { name, nsset } }), { nsset });
}

/** WEDOS tells no prices. The account's own names are answered without a check, which would use up an error. */
export async function offer(name) {
  const own = (await listDomains({ fresh: false })).some(
    (domain) => domain.name === name && domain.status === 'active',
  );
  return { available: own ? false : await isFree('domain-check', { name }) };
}
