// A whole-zone write, for every vendor: read, plan, guard, apply, and say what is left.
import { isApexNs, keyOf, publicSet, toSets } from '../record-sets.js';
import { wantedSet } from '../set-rules.js';
import { writeStaged } from '../staging.js';
import { inexpressible } from '../zone-file/expressible.js';
import { AUTOMATIC_TTL, adaptItems } from './adapt.js';
import { applySteps, mendSwaps } from './apply.js';
import { checksumsOf, fingerprint } from './checksum.js';
import { risksOf } from './guards.js';
import { readItems } from './items.js';
import { orderChanges } from './order.js';
import { checkChanges, diffZone } from './plan.js';
import { switches } from './requests.js';

const byKey = (sets) => new Map(sets.map((set) => [keyOf(set), set]));

export async function serveWholeZone(zone, driver) {
  const asked = switches();
  const read = async () => byKey(toSets(await driver.read(zone)));
  const held = asked.assumeEmpty ? new Map() : await read();
  const { items, wanted, stays, unsupported } = readInput(zone, held, driver, asked);

  const planOn = (sets) => orderChanges(diffZone(sets, wanted, stays), zone, sets.size, driver);
  const steps = planOn(held);
  const changes = steps.flat();
  checkChanges(changes, held, items, driver);
  const checksums = checksumsOf(zone, held, changes);
  const resumes = asked.checksum === checksums.resume;
  const ownRisk = changes.length > 0 && !asked.assumeEmpty && driver.guard?.(changes);
  const risks = [...(resumes ? [] : risksOf(changes, held, wanted)), ...(ownRisk ? [ownRisk] : [])];
  const plan = {
    applied: false,
    checksum: checksums.plan,
    changes: shown(zone, changes),
    needs_force: risks,
    unsupported,
  };

  if (asked.checksum !== undefined && asked.checksum !== checksums.plan && !resumes) {
    $.fail(409, 'zone-changed', `${zone}, or the input, has changed since that plan. This is the plan now.`, plan);
  }
  if (asked.dryRun) return $.reply(200, plan);
  if (risks.length > 0 && !asked.force) {
    $.fail(409, 'needs-force', `${risks.join(' ')} Nothing was changed. Add ?force=true if that is meant.`, plan);
  }

  const progress = { sent: [], made: [] };
  const deadline = Date.now() + (asked.timeLimitMs ?? Number.POSITIVE_INFINITY);
  const edit = changes.length > 0 ? () => applySteps(zone, steps, driver, { deadline, progress }) : undefined;
  const concerns = (set) => wanted.has(keyOf(set)) || !stays(set);
  const failure = await writeStaged(zone, driver.staging, edit, concerns).catch((error) => {
    if (!error.code) throw error;
    return error;
  });
  const done = { applied: true, checksum: plan.checksum, changes: plan.changes, unsupported };
  if (!failure && progress.made.length === changes.length) return $.reply(200, done);

  // A call that failed may have done its work, and a rollback undoes some that was confirmed. Only the zone can tell.
  const reread = () => read().catch(() => undefined);
  let now = progress.sent.length === 0 ? held : await reread();
  if (failure && now && (await mendSwaps(zone, steps, now, driver))) now = await reread();
  const confirmed = new Set(failure?.rolled_back ? [] : progress.made);
  const rest = now ? planOn(now).flat() : changes.filter((change) => !confirmed.has(change));
  const open = byKey(rest);
  const made = shown(
    zone,
    changes.filter((change) => !open.has(keyOf(change))),
  );
  const resumable = now && !movedByOthers(held, now, byKey(progress.sent));
  const left = {
    remaining: shown(zone, rest),
    resume_checksum: resumable ? checksumsOf(zone, now, rest).resume : null,
  };
  if (!failure && asked.timeLimitMs !== undefined) return $.reply(200, { ...done, changes: made, ...left });

  const { status = 503, code = 'unfinished', detail = 'One request may make no more calls.' } = failure ?? {};
  const count = `${made.length} of ${changes.length} changes were made${now ? '' : ', and perhaps the next'}.`;
  const how = asked.checksum === undefined ? '' : ', with "resume_checksum" as its checksum,';
  const advice = rest.length > 0 && status !== 409 ? ` Send the request again${how} to finish.` : '';
  const { vendor_code, rolled_back } = failure ?? {};
  $.fail(status, code, `${detail} ${count}${advice}`, { vendor_code, rolled_back, made, ...left });
}

/** What the caller wants the zone to hold, and which other sets stay. */
function readInput(zone, held, driver, { prune, adapt }) {
  const { format } = $.body;
  const sent = readItems(
    format === 'file' ? $.body.items.map((item) => fromFile(item, driver)) : $.body.items,
    zone,
    held,
    { adapt },
  );
  const { items, unsupported } = adapt ? adaptItems(sent, held, driver) : { items: sent };
  const wanted = byKey(items.map((item) => wantedSet(item, held.get(keyOf(item)), driver)));

  // A set that had to be left out was still named: what the zone has in its place is not for pruning.
  const kept = new Set([...sent, ...(format === 'file' ? inexpressible([...held.values()], zone) : [])].map(keyOf));
  return { items, wanted, unsupported, stays: (set) => !prune || isApexNs(set) || kept.has(keyOf(set)) };
}

/** A console's export has that vendor's automatic TTL and options, which elsewhere mean nothing. */
function fromFile({ ttl, options, ...item }, driver) {
  const own = Object.entries(options ?? {}).filter(([name]) => driver.options?.includes(name));
  return {
    ...item,
    ttl: ttl === AUTOMATIC_TTL ? driver.ttl.automatic : ttl,
    options: own.length > 0 ? Object.fromEntries(own) : undefined,
  };
}

/** Whether a set that this request sent nothing about is not as it was. The rest is then no longer what was planned. */
function movedByOthers(held, now, sent) {
  const differs = (key) => !sent.has(key) && fingerprint(held.get(key)) !== fingerprint(now.get(key));
  return [...held.keys(), ...now.keys()].some(differs);
}

function shown(zone, changes) {
  const records = $.link('zones', zone, 'records');
  const linked = (set) => ({
    ...publicSet(set),
    href: `${records}/${encodeURIComponent(set.name)}/${encodeURIComponent(set.type)}`,
  });
  return changes.map((change) => {
    const { name, type, before, values } = change;
    const action = !before ? 'create' : values.length > 0 ? 'update' : 'delete';
    return {
      action,
      name,
      type,
      before: before ? linked(before) : null,
      after: values.length > 0 ? linked(change) : null,
    };
  });
}
