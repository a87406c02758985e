// `?adapt=true`: makes of each item the nearest thing that the vendor can hold, and says what that cost.

import { keyOf, planChange } from '../record-sets.js';
import { cannotTake, clash, clashDetail, isStorableTtl, isTrueCname, refusalOf, wantedSet } from '../set-rules.js';
import { inTurns, turnFor } from '../turns.js';
import { valueRefusal } from '../values.js';

/** The TTL that vendors use for "automatic". Nobody means a second by it. */
export const AUTOMATIC_TTL = 1;

const isAlias = (set) => set.type === 'ALIAS' || set.type === 'ANAME' || (set.type === 'CNAME' && set.name === '@');

/** Gives the items that are left, and `unsupported`: for each loss its set, its reason, and the values left out. */
export async function adaptItems(items, held, driver) {
  const unsupported = [];
  const byName = new Map();
  // Of sets that cannot share a name, a CNAME is what the name resolved by, and an alias is the easiest to replace.
  const rank = (item) => (isTrueCname(item) ? 0 : isAlias(item) ? 2 : 1);

  await turnFor(items.length);
  const ranked = items.toSorted((a, b) => rank(a) - rank(b));
  await inTurns(ranked, (item) => {
    const losses = [];
    const note = (reason, values = []) => void losses.push({ name: item.name, type: item.type, reason, values });
    const set = adaptItem(item, held, driver, note);
    const neighbours = byName.get(item.name) ?? [];
    const stands = (each) => held.has(keyOf(each));
    const isRival = (other) =>
      other.type === set.type || (clash(set, other, driver) && !(stands(set) && stands(other)));
    const rival = set && neighbours.find(isRival);
    if (rival) note(clashDetail(set, rival), set.values);
    else if (set) byName.set(item.name, [...neighbours, set]);
    // Of a set that is left out, what else would have changed is of no interest.
    unsupported.push(...(set && !rival ? losses : losses.filter(({ values }) => values.length > 0)));
  });
  return { items: [...byName.values()].flat(), unsupported };
}

function adaptItem(item, held, driver, note) {
  if (item.nameless) return note(cannotTake('this name'), [...item.values, ...item.impossible]);
  if (item.impossible.length > 0) note(valueRefusal(item.type, item.impossible[0]), item.impossible);
  if (item.values.length === 0) return undefined;

  const type = adaptType(item, driver, note);
  const before = held.get(keyOf({ name: item.name, type }));
  const set = { ...item, type, ttl: adaptTtl(item.ttl, before, driver, note), options: ownOptions(item, driver, note) };
  const refusal = (values) => {
    const change = planChange(before, wantedSet({ ...set, values }, before, driver));
    return change && refusalOf(change, driver);
  };

  const reason = refusal(set.values);
  if (!reason) return set;
  // One TXT value with a quote in it must not take the SPF record beside it along.
  const possible = new Set(set.values.filter((value) => !refusal([value])));
  const values = possible.size > 0 && !refusal([...possible]) ? [...possible] : [];
  note(reason, values.length > 0 ? set.values.filter((value) => !possible.has(value)) : set.values);
  return values.length > 0 ? { ...set, values } : undefined;
}

/** Vendors have three names for one thing: addresses that follow another name's. */
function adaptType({ name, type }, driver, note) {
  const takes = (each) => (each === 'CNAME' ? name === '@' && driver.apexCname : driver.types.includes(each));
  const other = isAlias({ name, type }) && !takes(type) && ['ALIAS', 'ANAME', 'CNAME'].find(takes);
  if (other) note(`It is written as ${other}, which does the same at ${$.account.service}.`);
  return other || type;
}

function adaptTtl(ttl, before, driver, note) {
  const { min, max = ttl, automatic, nearest } = driver.ttl;
  if (ttl === undefined || ttl === before?.ttl || ttl === automatic) return ttl;
  if (ttl === AUTOMATIC_TTL) return note(`${$.account.service} has no automatic TTL, so its own is used.`);
  const near = nearest?.(ttl) ?? (isStorableTtl(ttl, driver) ? ttl : Math.min(Math.max(ttl, min), max));
  if (near !== ttl) note(`Its TTL is ${near}, the nearest to ${ttl} that ${$.account.service} is known to store.`);
  return near;
}

function ownOptions({ options }, driver, note) {
  if (!options) return undefined;
  const own = Object.entries(options).filter(([name]) => driver.options?.includes(name));
  const matters = (value) => (Array.isArray(value) ? value.length > 0 : Boolean(value));
  for (const [name, value] of Object.entries(options)) {
    if (matters(value) && !driver.options?.includes(name)) note(cannotTake(`the option "${name}"`));
  }
  return own.length > 0 ? Object.fromEntries(own) : undefined;
}
