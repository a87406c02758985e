// The order of a plan's changes. Whenever it stops, a name that exists before and after resolves.
import { byKey } from '../record-sets.js';
import { clash } from '../set-rules.js';
import { mapHosts } from '../values.js';
import { GUARDED_SETS, touchesTooMuch } from './guards.js';
import { groupByName } from './plan.js';

const RESOLVING = ['A', 'AAAA', 'ALIAS', 'ANAME', 'CNAME'];

const isCreate = ({ before }) => !before;
const isDelete = ({ values }) => values.length === 0;

/**
 * Gives steps, each a list of changes: first what is new, then what changes and may point at it, last what goes.
 * A step of several changes swaps sets that cannot share their name, and is made in one call where the vendor can.
 */
export function orderChanges(changes, zone, zoneSize, driver) {
  const keyed = byKey(changes);
  const sorted = [...keyed.keys()].sort().map((key) => keyed.get(key));
  const swaps = [...groupByName(sorted.filter((change) => isCreate(change) || isDelete(change))).values()]
    .map((group) => swapOf(group, driver))
    .filter((step) => step.length > 0);
  const swapped = new Set(swaps.flat());
  const alone = sorted.filter((change) => !swapped.has(change));
  const creates = alone.filter(isCreate);
  const late = postponed(creates, sorted, zone, zoneSize);

  const steps = (list) => list.map((change) => [change]);
  return [
    ...steps(creates.filter((change) => !late.has(change))),
    ...swaps,
    ...steps(alone.filter((change) => !isCreate(change) && !isDelete(change))),
    ...steps(alone.filter(isDelete)),
    ...steps([...late]),
  ];
}

/** The sets that give the name its address go last and come first, so that the gap is one call long. */
function swapOf(group, driver) {
  if (group.length < 2) return [];
  const rivals = (some, others) => some.filter((one) => others.some((other) => clash(one, other, driver)));
  const [going, coming] = [group.filter(isDelete), group.filter(isCreate)];
  const resolves = ({ type }) => Number(RESOLVING.includes(type));
  return [
    ...rivals(going, coming).sort((a, b) => resolves(a) - resolves(b)),
    ...rivals(coming, going).sort((a, b) => resolves(b) - resolves(a)),
  ];
}

/**
 * A small zone is not guarded, but would be once enough is added, and after a failure the same request would then be
 * refused. So in that case the new sets that nothing waits for come last.
 */
function postponed(creates, changes, zone, zoneSize) {
  const others = changes.filter((change) => !isCreate(change));
  const growsIntoGuard = zoneSize < GUARDED_SETS && zoneSize + changes.length - others.length >= GUARDED_SETS;
  if (!growsIntoGuard || !touchesTooMuch(others.length, GUARDED_SETS)) return new Set();
  if (others.some((change) => isDelete(change) && change.name.startsWith('*'))) return new Set();

  const byName = groupByName(changes);
  const needed = new Set(others.map(({ name }) => name));
  for (const name of needed) {
    for (const { type, values } of byName.get(name) ?? []) {
      const need = (host) => needed.add(host === `${zone}.` ? '@' : host.replace(`.${zone}.`, ''));
      for (const value of values) mapHosts(type, value, need);
    }
  }
  return new Set(creates.filter(({ name }) => !needed.has(name)));
}
