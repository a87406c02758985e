// The record routes, written once. A vendor gives a driver; docs/adding-a-vendor.md has its contract.

import { flag, invalid } from './input.js';
import { isApexNs, keyOf, planChange, publicSet, setsByKey } from './record-sets.js';
import { clash, clashDetail, refusalOf, typeRefusal, wantedSet } from './set-rules.js';
import { writeStaged } from './staging.js';
import { inTurns, turnFor } from './turns.js';
import { isKnownType, sentValue } from './values.js';
import { reportFailure } from './vendor.js';
import { serveWholeZone } from './whole-zone/serve.js';

/** The flow for every method of `/zones/{zone}/records`, `/zones/{zone}/records/{name}/{type}` and `/zones/{zone}/file`. */
export async function serveRecords(driver) {
  const { zone, name, type } = $.params;
  if ($.method !== 'GET' && !driver.staging && !flag('publish', true)) {
    invalid(`${$.account.service} makes every change live at once, so it cannot take "publish=false".`);
  }
  if (name !== undefined) return serveSet(zone, { name, type }, driver).catch(reportFailure);
  return ($.method === 'GET' ? serveList : serveWholeZone)(zone, driver).catch(reportFailure);
}

async function serveList(zone, driver) {
  const sets = await inTurns((await setsByKey(await driver.read(zone))).values(), publicSet);
  await turnFor(sets.length);
  $.reply(200, sets);
}

/** A driver's `refuse`, for a vendor that keeps the apex NS itself. */
export function refuseApexNs(change) {
  return isApexNs(change) && "a change to the apex NS; set the domain's name servers instead";
}

async function serveSet(zone, id, driver) {
  const { name, type } = id;
  const isIt = (set) => keyOf(set) === keyOf(id);
  const read = async () => [...(await setsByKey(await driver.read(zone, id))).values()];
  const sets = await read();
  const before = sets.find(isIt);
  if ($.method === 'GET') {
    return before
      ? $.reply(200, publicSet(before))
      : $.fail(404, 'not-found', `${zone} has no ${type} set named ${name}.`);
  }

  const after = wantedSet({ ...id, ...asked(type, before) }, before, driver);
  const change = planChange(before, after);
  if (change) check(change, sets, driver);
  else if (!before && !driver.types.includes(type) && !isKnownType(type)) invalid(typeRefusal(type, driver));
  await writeStaged(zone, driver.staging, change && (() => driver.write(zone, change)), isIt);

  // The whitelist keeps this from the caller. It is for the event that the change makes.
  const told = { before: before ? publicSet(before) : null };
  if (after.values.length === 0) return $.reply(204, told);
  // Only the vendor knows its default. The write has been made, so a failed read must not fail the request.
  const ttl = before || after.ttl !== undefined ? after.ttl : (await read().catch(() => [])).find(isIt)?.ttl;
  return $.reply(200, { ...publicSet({ ...(change ?? after), ttl }), ...told });
}

/** The shared actions have checked the body and put its values in our spelling. */
function asked(type, before) {
  if ($.method === 'DELETE') return { values: [] };
  const { values, add = [], remove = [], ttl, options } = $.body;
  const held = new Set(before?.values);
  // An impossible value can stay or go if the set holds it. Otherwise it is a slip, and the one meant would be missed.
  for (const value of values ?? remove) if (!held.has(value)) sentValue(type, value);
  for (const value of remove) held.delete(value);
  return { values: values ?? [...new Set([...held, ...add])], ttl, options };
}

function check(change, sets, driver) {
  const refusal = refusalOf(change, driver);
  if (refusal) invalid(refusal);
  const rival = !change.before && sets.find((set) => set.name === change.name && clash(change, set, driver));
  if (rival) $.fail(409, 'conflict', `${clashDetail(change, rival)} Delete that first.`);
  const risk = !flag('force', false) && driver.guard?.([change]);
  if (risk) $.fail(409, 'needs-force', `${risk} Add ?force=true if that is meant.`);
}
