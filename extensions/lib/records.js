// The record routes, written once. A vendor gives a driver; docs/adding-a-vendor.md has its contract.
import { flag, invalid, shown } from './input.js';
import { isApexNs, keyOf, planChange, publicSet, toSets } from './record-sets.js';
import { writeStaged } from './staging.js';
import { isKnownType, sentValue } from './values.js';

/** The flow for `/zones/{zone}/records` and for every method of `/zones/{zone}/records/{name}/{type}`. */
export async function serveRecords(driver) {
  const { zone, name, type } = $.params;
  if (name === undefined) return $.reply(200, toSets(await driver.read(zone)).map(publicSet));

  if ($.method !== 'GET' && !driver.staging && !flag('publish', true)) {
    invalid(`${$.account.service} makes every change live at once, so it cannot take "publish=false".`);
  }

  const read = async () => toSets(await driver.read(zone, { name, type }));
  const find = (sets) => sets.find((set) => keyOf(set) === keyOf({ name, type }));
  const sets = await read();
  const before = find(sets);
  if ($.method === 'GET') {
    return before
      ? $.reply(200, publicSet(before))
      : $.fail(404, 'not-found', `${zone} has no ${type} set named ${name}.`);
  }

  // An impossible value can be removed if the set holds it. Otherwise it is a slip, and the one meant would stay.
  for (const value of $.body?.remove ?? []) if (!before?.values.includes(value)) sentValue(type, value);
  const after = { name, type, ...wanted(before) };
  const change = planChange(before, after);
  if (change) check(change, sets, driver);
  else if (!before && !driver.types.includes(type) && !isKnownType(type)) cannotHold(`the type ${shown(type)}`, driver);
  if (change && !before) change.ttl ??= driver.ttl.default;
  await writeStaged(zone, driver.staging, change && (() => driver.write(zone, change)));

  if (after.values.length === 0) return $.reply(204);
  const ttl = change?.ttl ?? before?.ttl;
  // Only the vendor knows its default. The write has been made, so a failed read must not fail the request.
  const told = before || ttl !== undefined ? ttl : find(await read().catch(() => []))?.ttl;
  return $.reply(200, publicSet({ ...(change ?? after), ttl: told }));
}

/** A driver's `refuse`, for a vendor that keeps the apex NS itself. */
export function refuseApexNs(change) {
  return isApexNs(change) && "a change to the apex NS; set the domain's name servers instead";
}

/** The set as the request wants it. The shared actions have checked the body and put its values in our spelling. */
function wanted(before) {
  if ($.method === 'DELETE') return { values: [] };
  const { values, add = [], remove = [], ttl, options } = $.body;
  const gone = new Set(remove);
  const merged = Object.entries({ ...before?.options, ...options }).filter(([, value]) => value !== null);
  return {
    values: values ?? [...new Set([...(before?.values ?? []).filter((value) => !gone.has(value)), ...add])],
    ttl: ttl ?? before?.ttl ?? undefined,
    options: merged.length > 0 ? Object.fromEntries(merged) : undefined,
  };
}

function check(change, sets, driver) {
  const { name, type, ttl, values, options, before } = change;
  const refusal = driver.refuse?.(change);
  if (refusal) cannotHold(refusal);
  if (isApexNs(change) && values.length === 0) cannotHold('a zone with no NS at its apex');
  if (values.length === 0) return;

  if (!driver.types.includes(type)) cannotHold(`the type ${shown(type)}`, driver);
  const { min, max } = driver.ttl;
  if (ttl !== undefined && ttl !== before?.ttl && (ttl < min || ttl > max)) {
    invalid(`${$.account.service} stores a TTL from ${min}${max ? ` to ${max}` : ''}, not ${ttl}.`);
  }
  const foreign = Object.keys(options ?? {}).find((option) => !driver.options?.includes(option));
  if (foreign) cannotHold(`the option "${foreign}"`);
  if (type === 'CNAME' && values.length > 1) invalid('A CNAME has one value.');
  if (type === 'CNAME' && name === '@') invalid('A CNAME cannot stand at the apex of a zone.');

  const rival = before
    ? undefined
    : sets.find((set) => set.name === name && (set.type === 'CNAME') !== (type === 'CNAME'));
  if (rival)
    $.fail(409, 'conflict', `${name} has a ${rival.type} set, and a CNAME cannot share its name. Delete that first.`);
}

function cannotHold(what, driver) {
  invalid(`${$.account.service} cannot take ${what}.${driver ? ` It takes ${driver.types.join(', ')}.` : ''}`);
}
