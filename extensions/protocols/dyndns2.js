import { toIpv4, toIpv6 } from '../lib/addresses.js';
import { hostName, isPassing, locateSet, setRoute } from './hosts.js';

const MOST_HOSTS = 20;

/** What a router sends for a family in which it has no address. */
const UNSPECIFIED = ['0.0.0.0', '::'];

/** A parameter may be repeated, and may hold a list. */
function itemsOf(...parameters) {
  const items = parameters.flat().flatMap((text) => String(text ?? '').split(','));
  return items.map((item) => item.trim()).filter(Boolean);
}

/** An IPv4-mapped address is the IPv4 address. */
function toAddress(text) {
  const address = toIpv4(text) ?? toIpv6(text);
  const mapped = /^::ffff:([\da-f]+):([\da-f]+)$/.exec(address ?? '');
  const groups = mapped?.slice(1).map((group) => Number.parseInt(group, 16));
  return groups?.flatMap((group) => [group >> 8, group & 255]).join('.') ?? address;
}

/** The sets that each host is to have. None if any address is impossible: a guess would send its visitors elsewhere. */
function wantedSets() {
  const given = itemsOf($.query.myip, $.query.myipv6);
  const all = (given.length > 0 ? given : [$.address]).map(toAddress);
  if (all.includes(undefined)) return [];
  const addresses = [...new Set(all)].filter((address) => !UNSPECIFIED.includes(address));
  return [
    { type: 'A', values: addresses.filter((address) => !address.includes(':')) },
    { type: 'AAAA', values: addresses.filter((address) => address.includes(':')) },
  ].filter(({ values }) => values.length > 0);
}

/** A key that may only write cannot be told that nothing changed. */
function heldValues(params) {
  return $.call(setRoute('GET'), { params, fresh: true }).then(
    ({ body }) => body.values,
    (error) => (error.status === 404 || error.code === 'forbidden' ? [] : Promise.reject(error)),
  );
}

async function updateSet(host, { type, values }) {
  try {
    const params = await locateSet('PUT', host, type);
    const held = await heldValues(params);
    if (held.length === values.length && values.every((value) => held.includes(value))) return 'nochg';
    await $.call(setRoute('PUT'), { params, body: { values } });
    return 'good';
  } catch (error) {
    if (error.status === undefined) throw error;
    if (isPassing(error)) return '911';
    return error.code === 'forbidden' || error.code === 'not-found' ? 'nohost' : 'dnserr';
  }
}

/** A router sends both families whether or not the key covers both, so the line names the addresses that were set. */
async function updateHost(host, sets) {
  if (host === undefined) return 'notfqdn';
  if (sets.length === 0) return 'dnserr';
  const results = await Promise.all(sets.map((set) => updateSet(host, set)));
  const result = ['911', 'dnserr', 'good', 'nochg', 'nohost'].find((word) => results.includes(word));
  if (result !== 'good' && result !== 'nochg') return result;
  return `${result} ${sets.flatMap(({ values }, index) => (results[index] === 'nohost' ? [] : values)).join(',')}`;
}

async function answer() {
  const hosts = itemsOf($.query.hostname).map(hostName);
  if (hosts.length === 0) return 'notfqdn';
  if (hosts.length > MOST_HOSTS) return 'numhost';
  const sets = wantedSets();
  return (await Promise.all(hosts.map((host) => updateHost(host, sets)))).join('\n');
}

$.reply(200, await answer(), { 'cache-control': 'no-store' });
