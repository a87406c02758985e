// What the caller wants a zone to hold, and which of its other sets stay.

import { byKey, isApexNs, keyOf } from '../record-sets.js';
import { wantedSet } from '../set-rules.js';
import { inTurns, turnFor } from '../turns.js';
import { inexpressible } from '../zone-file/expressible.js';
import { AUTOMATIC_TTL, adaptItems } from './adapt.js';
import { readItems } from './items.js';
import { groupByName } from './plan.js';

/** `input` is `{items, isFile}`. */
export async function readWanted(zone, input, held, driver, { prune, adapt }) {
  if (input.isFile) await inTurns(input.items, (item) => fitToVendor(item, driver));
  const sent = await readItems(input.items, zone, held, { adapt });
  const { items, unsupported } = adapt ? await adaptItems(sent, held, driver) : { items: sent };

  // A set that had to be left out was still named: what the zone has in its place is not for pruning.
  await turnFor(held.size + sent.length);
  const named = byKey(sent);
  const unnamed = [];
  for (const [key, set] of held) if (!named.has(key)) unnamed.push(set);
  const unwritable = input.isFile && prune ? await beyondFiles(unnamed, held, zone) : new Map();
  const stays = (set) => !prune || isApexNs(set) || named.has(keyOf(set)) || unwritable.has(keyOf(set));

  // A new set may take over options from the sets of its name that this write deletes.
  const going = groupByName(driver.inherit ? unnamed.filter((set) => !stays(set)) : []);
  const wanted = new Map();
  await inTurns(items, (item) => {
    const key = keyOf(item);
    const before = held.get(key);
    const replaced = !before && going.get(item.name);
    wanted.set(
      key,
      wantedSet(replaced ? { ...item, inherited: driver.inherit(item, replaced) } : item, before, driver),
    );
  });
  return { items, wanted, unsupported, stays };
}

/** By key, the sets that a zone file cannot hold, under the names of `sets`. That depends on a set's neighbours. */
async function beyondFiles(sets, held, zone) {
  if (sets.length === 0) return new Map();
  await turnFor(held.size);
  const neighbours = groupByName(held.values());
  const found = await inTurns(groupByName(sets).keys(), (name) => [...inexpressible(neighbours.get(name), zone)]);
  return byKey(found.flat());
}

/** An export has its vendor's automatic TTL and options, which elsewhere mean nothing. */
function fitToVendor(item, driver) {
  if (item.ttl === AUTOMATIC_TTL) item.ttl = driver.ttl.automatic;
  if (!item.options) return;
  const own = Object.entries(item.options).filter(([name]) => driver.options?.includes(name));
  item.options = own.length > 0 ? Object.fromEntries(own) : undefined;
}
