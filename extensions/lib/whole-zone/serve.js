// A whole-zone write, for every vendor: read, plan, guard, apply, and say what is left.

import { linkChange } from '../record-requests.js';
import { keyOf, setsByKey } from '../record-sets.js';
import { foreseeStaged, writeStaged } from '../staging.js';
import { inTurns, turnFor } from '../turns.js';
import { readZoneFile } from '../zone-file/read.js';
import { applySteps } from './apply.js';
import { checksumsOf } from './checksum.js';
import { risksOf } from './guards.js';
import { findLeftover } from './leftover.js';
import { orderChanges } from './order.js';
import { checkChanges, diffZone } from './plan.js';
import { publicChanges } from './public-changes.js';
import { switches } from './requests.js';
import { readWanted } from './wanted.js';

export async function serveWholeZone(zone, driver) {
  const asked = switches();
  const isFile = $.body.file !== undefined;
  const input = { isFile, items: isFile ? await readZoneFile($.body.file, zone) : $.body.items };
  const read = async () => setsByKey(await driver.read(zone));
  const held = asked.assumeEmpty ? new Map() : await read();

  const { items, wanted, stays, unsupported } = await readWanted(zone, input, held, driver, asked);
  const stepsFrom = async (sets) => {
    const differences = await diffZone(sets, wanted, stays, driver);
    await turnFor(differences.length);
    return orderChanges(differences, zone, sets.size, driver);
  };
  const steps = await stepsFrom(held);
  const changes = steps.flat();
  await checkChanges(changes, held, items, driver);
  const checksums = await checksumsOf(zone, held, changes);
  const listed = await publicChanges(zone, changes);
  await turnFor(changes.length);

  const resumes = asked.checksum === checksums.resume;
  const ownRisk = changes.length > 0 && !asked.assumeEmpty && driver.guard?.(changes);
  const risks = [...(resumes ? [] : risksOf(changes, held, wanted)), ...(ownRisk ? [ownRisk] : [])];
  const done = { applied: true, checksum: checksums.plan, changes: listed, unsupported };
  const plan = { ...done, applied: false, needs_force: risks };
  if (asked.checksum !== undefined && asked.checksum !== checksums.plan && !resumes) {
    $.fail(409, 'zone-changed', `${zone}, or the input, has changed since that plan. This is the plan now.`, plan);
  }
  await turnFor(changes.length);
  if (asked.dryRun) {
    const { pending, risk } = asked.assumeEmpty ? {} : await foreseeStaged(zone, driver.staging);
    if (pending) await inTurns(pending, linkChange);
    return $.reply(200, { ...plan, pending, needs_force: risk ? [...risks, risk] : risks });
  }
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
  if (!failure && progress.made.length === changes.length) return $.reply(200, done);

  const attempt = { zone, driver, held, steps, progress, failure };
  const { made, certain, ...left } = await findLeftover(attempt, { read, stepsFrom });
  await turnFor(changes.length);
  if (!failure && asked.timeLimitMs !== undefined) return $.reply(200, { ...done, changes: made, ...left });

  const { status = 503, code = 'unfinished', detail = 'One request may make no more calls.' } = failure ?? {};
  const count = `${made.length} of ${changes.length} changes were made${certain ? '' : ', and perhaps the next'}.`;
  const how = asked.checksum === undefined ? '' : ', with "resume_checksum" as its checksum,';
  const advice = left.remaining.length > 0 && status >= 429 ? ` Send the request again${how} to finish.` : '';
  const extra = { vendor_code: failure?.vendor_code, rolled_back: failure?.rolled_back, made, ...left };
  $.fail(status, code, `${detail.replace(/[^.!?]$/, '$&.')} ${count}${advice}`, extra);
}
