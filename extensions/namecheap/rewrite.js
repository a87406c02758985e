// What a zone becomes by some changes, and what else writing it would do. Nothing here calls Namecheap.
import { plainName } from '../lib/names.js';
import { keyOf } from '../lib/record-sets.js';
import { expected, Failure } from '../lib/vendor.js';

/** The mail settings under which hosts of a type are known to be kept. */
const KEPT_UNDER = { MX: ['MX', 'OX', 'GMAIL'], MXE: ['MXE'] };
const MEANINGS = { FWD: "Namecheap's mail forwarding", OX: "Namecheap's mailboxes", GMAIL: "Namecheap's Gmail preset" };

/** Hosts of the sets that no change names stay exactly as they were read. */
export function rewritten({ hosts, mail }, changes) {
  // Left out, the mail setting may be reset, and the MX records lost with it.
  expected(mail);
  const named = new Set(changes.map(keyOf));
  const others = hosts.filter(
    ({ name, type }) => !named.has(keyOf({ name: plainName(name), type: type.toUpperCase() })),
  );
  const next = [...others, ...changes.flatMap(hostsOf)];
  const reroutes = changes.some(({ type, add, remove }) => type in KEPT_UNDER && add.length + remove.length > 0);
  return { hosts: next, mail: reroutes ? mailSetting(next, mail) : mail };
}

function hostsOf({ name, type, ttl, keep, add }) {
  const toHost = (value) => {
    const [, mxPref = '10', address = value] = (type === 'MX' && /^(\d+) (.*)$/.exec(value)) || [];
    return { name, type, address, mxPref, ttl };
  };
  return [...keep.map(({ host }) => ({ ...host, ttl })), ...add.map(toHost)];
}

function mailSetting(hosts, present) {
  const types = Object.keys(KEPT_UNDER).filter((type) => hosts.some((host) => host.type === type));
  if (types.length > 1) {
    throw new Failure(409, 'conflict', 'Namecheap routes mail by MX or by MXE, not both. Delete the MXE set first.');
  }
  return types[0] ?? (present === 'FWD' ? present : 'NONE');
}

/** A sentence for each thing that writing `after` does besides changing records. */
export function sideEffects(before, after) {
  const namesOf = (hosts) => [...new Set(hosts.map(({ name }) => name))].join(', ');
  const ends = MEANINGS[before.mail] ? `, which turns off ${MEANINGS[before.mail]}` : '';
  const dynamic = after.hosts.filter((host) => host.dynamic);
  const stray = after.hosts.filter(({ type }) => KEPT_UNDER[type]?.includes(after.mail) === false);
  return [
    after.mail !== before.mail && `This changes the zone's mail setting from ${before.mail} to ${after.mail}${ends}.`,
    dynamic.length > 0 && `Any write turns the dynamic DNS records of ${namesOf(dynamic)} into plain A records.`,
    stray.length > 0 &&
      `Under the mail setting ${after.mail}, any write may drop the mail records of ${namesOf(stray)}.`,
  ].filter(Boolean);
}
