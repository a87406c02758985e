import { invalid } from '../lib/input.js';
import { plainName } from '../lib/names.js';
import { expected } from '../lib/vendor.js';
import { itemsOf, replyOutcome, told } from './answers.js';

/** The `tld` for a command that only the Czech registry has. */
export function czOnly() {
  const { tld = 'cz' } = $.query;
  return tld === 'cz' ? { tld } : invalid(`WEDOS has this for .cz only, not for .${tld}.`);
}

export function fromDns(dns) {
  return itemsOf(dns, 'server')
    .filter(({ name }) => told(name))
    .map(({ name, addr_ipv4, addr_ipv6 }) => ({ name: plainName(name), ipv4: told(addr_ipv4), ipv6: told(addr_ipv6) }));
}

function toDns(servers) {
  return Object.fromEntries(
    servers.map(({ name, ipv4, ipv6 }, index) => [
      `server${index + 1}`,
      { name, addr_ipv4: ipv4 ?? undefined, addr_ipv6: ipv6 ?? undefined },
    ]),
  );
}

export async function readNsset(name) {
  const { dns, tech_c } = expected((await $.call('nsset-info', { body: { ...czOnly(), name } })).body.nsset);
  return { name, nameservers: fromDns(dns), technical_contact: told(tech_c) };
}

function send(command, { name, nameservers, technical_contact = undefined }) {
  return $.call(command, { body: { ...czOnly(), name, dns: toDns(nameservers), tech_c: technical_contact } });
}

export async function postNsset(set) {
  replyOutcome(await send('nsset-create', set), set, 201);
}

export async function putNsset(given) {
  // An update replaces everything, so one without the contact would hand the set to WEDOS's own.
  const technical_contact =
    given.technical_contact ??
    (await readNsset(given.name)).technical_contact ??
    invalid(`WEDOS does not tell the technical contact of ${given.name}. Give "technical_contact".`);
  const set = { ...given, technical_contact };
  replyOutcome(await send('nsset-update', set), set);
}

/**
 * How a domain command names these servers. A .cz domain gets a new set: one that exists may serve other domains
 * too, and a name that could be foreseen could be taken by someone else.
 */
export async function delegation(domain, nameservers) {
  if (!domain.endsWith('.cz')) return { dns: toDns(nameservers) };
  const name = `NS-${$.hash('sha256', `${domain} ${Date.now()} ${Math.random()}`).slice(0, 16).toUpperCase()}`;
  await send('nsset-create', { name, nameservers });
  return { nsset: name };
}
