// What a vendor can hold, by its driver's account. One set's write and a whole zone's are held to the same rules.
import { shown } from './input.js';
import { isApexNs } from './record-sets.js';

/** The set as the vendor would hold it: what the caller left out stays, or in a new set takes the default. */
export function wantedSet({ name, type, values, ttl, options, inherited }, before, driver) {
  const set = { name, type, values, ttl: ttl ?? (before ? before.ttl : driver.ttl.default) ?? undefined };
  if (options || before?.options || inherited) {
    const sent = options && (driver.checkOptions?.(type, options) ?? options);
    const merged = Object.entries({ ...inherited, ...before?.options, ...sent }).filter(([, value]) => value !== null);
    if (merged.length > 0) set.options = Object.fromEntries(merged);
  }
  return driver.adjust && values.length > 0 ? driver.adjust(set, before) : set;
}

/** A sentence that says why the vendor cannot make this change, or undefined if it can. */
export function refusalOf(change, driver) {
  const { name, type, ttl, values, options, before } = change;
  const own = driver.refuse?.(change);
  if (own) return cannotTake(own);
  if (values.length === 0) return isApexNs(change) ? cannotTake('a zone with no NS at its apex') : undefined;

  if (!driver.types.includes(type)) return typeRefusal(type, driver);
  const { min, max } = driver.ttl;
  if (ttl !== undefined && ttl !== before?.ttl && !isStorableTtl(ttl, driver)) {
    return `${$.account.service} stores a TTL from ${min}${max ? ` to ${max}` : ''}, not ${ttl}.`;
  }
  const foreign = options && Object.keys(options).find((option) => !driver.options?.includes(option));
  if (foreign) return cannotTake(`the option "${foreign}"`);
  if (type === 'CNAME' && values.length > 1) return 'A CNAME has one value.';
  if (type === 'CNAME' && name === '@' && !driver.apexCname) return 'A CNAME cannot stand at the apex of a zone.';
  return undefined;
}

export function isStorableTtl(ttl, { ttl: { min, max, automatic } }) {
  return ttl === automatic || !(ttl < min || ttl > max);
}

export function typeRefusal(type, driver) {
  return `${cannotTake(`the type ${shown(type)}`)} It takes ${driver.types.join(', ')}.`;
}

export function cannotTake(what) {
  return `${$.account.service} cannot take ${what}.`;
}

/** A CNAME at the apex is what other vendors call an ALIAS, and does not own its name. */
export function isTrueCname({ name, type }) {
  return type === 'CNAME' && name !== '@';
}

/** Whether two sets of one name cannot both be there. */
export function clash(a, b, driver) {
  if (a.type === b.type) return false;
  return Boolean(isTrueCname(a) || isTrueCname(b) || driver.clashes?.(a, b) || driver.clashes?.(b, a));
}

export function clashDetail(set, rival) {
  const rule = isTrueCname(set) || isTrueCname(rival) ? 'a CNAME cannot' : `at ${$.account.service} ${set.type} cannot`;
  return `${set.name} has a ${rival.type} set, and ${rule} share its name.`;
}
