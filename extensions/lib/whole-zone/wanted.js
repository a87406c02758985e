// What the caller wants a zone to hold, and which of its other sets stay.
import { byKey, isApexNs, keyOf } from '../record-sets.js';
import { wantedSet } from '../set-rules.js';
import { inexpressible } from '../zone-file/expressible.js';
import { AUTOMATIC_TTL, adaptItems } from './adapt.js';
import { readItems } from './items.js';
import { groupByName } from './plan.js';

export function readWanted(zone, held, driver, { prune, adapt }) {
  const isFile = $.body.format === 'file';
  const given = isFile ? $.body.items.map((item) => fromFile(item, driver)) : $.body.items;
  const sent = readItems(given, zone, held, { adapt });
  const { items, unsupported } = adapt ? adaptItems(sent, held, driver) : { items: sent };

  // A set that had to be left out was still named: what the zone has in its place is not for pruning.
  const kept = new Set([...sent, ...(isFile ? inexpressible([...held.values()], zone) : [])].map(keyOf));
  const stays = (set) => !prune || isApexNs(set) || kept.has(keyOf(set));
  const heirs = driver.inherit ? withInherited(items, held, stays, driver) : items;
  const wanted = byKey(heirs.map((item) => wantedSet(item, held.get(keyOf(item)), driver)));
  return { items, wanted, unsupported, stays };
}

/** Gives each new set the options that it takes over from the sets of its name that this write deletes. */
function withInherited(items, held, stays, driver) {
  const named = byKey(items);
  const going = groupByName([...held.values()].filter((set) => !stays(set) && !named.has(keyOf(set))));
  return items.map((item) => {
    const replaced = !held.has(keyOf(item)) && going.get(item.name);
    return replaced ? { ...item, inherited: driver.inherit(item, replaced) } : item;
  });
}

/** An export has its vendor's automatic TTL and options, which elsewhere mean nothing. */
function fromFile(item, driver) {
  const own = Object.entries(item.options ?? {}).filter(([name]) => driver.options?.includes(name));
  return {
    ...item,
    ttl: item.ttl === AUTOMATIC_TTL ? driver.ttl.automatic : item.ttl,
    options: own.length > 0 ? Object.fromEntries(own) : undefined,
  };
}
