// For vendors at which an edit goes live only once it is published.
import { flag } from './input.js';
import { Failure } from './vendor.js';

/**
 * Makes an edit, if there is one, and publishes it unless the caller said not to. A failure is rolled back
 * only in a zone that was clean at the start: anywhere else that would throw away someone's pending edits.
 * `concerns(set)` tells the sets that the request is about.
 */
export async function writeStaged(zone, staging, edit, concerns) {
  if (!staging) return void (await edit?.());
  const publish = flag('publish', true);
  // Without a way to discard, or a risk to others' edits, knowing would change nothing about an edit.
  const matters = edit ? staging.discard || staging.publishesOthers : publish;
  const clean = matters ? !(await staging.isPending(zone)) : undefined;
  const setPending = clean ? false : await staging.isSetPending?.(zone, concerns);
  if (!edit && (setPending === false || !publish)) return;
  if (publish && !clean && staging.publishesOthers && !flag('force', false)) {
    const choices =
      'Publish or discard them first, or add ?force=true to publish them too, or ?publish=false to leave yours pending.';
    $.fail(409, 'pending-changes', `${zone} has edits that are not published. ${choices}`);
  }

  await attempt(edit, (error) => editFailed(zone, staging, error, clean));
  if (!publish) return;
  await attempt(
    () => staging.publish(zone),
    (error) => publishFailed(zone, staging, error, clean),
  );
  // The plan counted on edits that were already waiting. If they still are, the set is not live as it was asked for.
  if (setPending && (await staging.isSetPending(zone, concerns))) {
    const advice = 'Your own are published. Have the rest approved or cancelled, then send the request again.';
    throw new Failure(
      409,
      'pending-changes',
      `What you wrote to in ${zone} still has pending edits, such as another user's. ${advice}`,
    );
  }
}

/**
 * For a dry run, whose changes start from the zone as it is staged: the `pending` changes that lie between that and
 * the live zone, where the vendor shows them, and a `risk` if `writeStaged` would ask for `?force=true`.
 */
export async function foreseeStaged(zone, staging) {
  if (!(staging?.changes || staging?.publishesOthers) || !(await staging.isPending(zone))) return {};
  const risky = staging.publishesOthers && flag('publish', true);
  return {
    pending: await staging.changes?.(zone),
    risk: risky && `Publishing this also publishes the edits that are pending in ${zone}.`,
  };
}

async function attempt(step, recover) {
  try {
    await step?.();
  } catch (error) {
    if (!error.code) throw error;
    await recover(error);
  }
}

/** False if there is no such step, or it fails. */
async function succeeds(promise) {
  return promise ? promise.then(() => true).catch(() => false) : false;
}

async function editFailed(zone, staging, error, clean) {
  if (error.stagedNothing) throw error;
  const undone = await succeeds(clean && staging.discard ? staging.discard(zone) : staging.undo?.(zone));
  const left = undone
    ? 'The zone is as it was.'
    : 'Part of the edit may be pending; send the request again to finish it.';
  throw new Failure(error.status, error.code, `${error.detail} ${left}`, {
    vendor_code: error.vendor_code,
    rolled_back: undone,
  });
}

async function publishFailed(zone, staging, error, clean) {
  const { status, code, detail, vendor_code } = error;
  // The work may have been done and only its answer lost. A discard would then "succeed", and undo nothing.
  if (staging.discard && status >= 500 && !(await staging.isPending(zone).catch(() => true))) return;
  const undone = await succeeds(clean && staging.discard?.(zone));
  // The publishing may still be under way, so the edit may be live whatever was discarded.
  if (code === 'outcome-unknown') throw error;
  const left = undone ? 'The zone is as it was.' : 'The edit is pending; send the request again to finish it.';
  throw new Failure(502, 'publish-failed', `Publishing ${zone} failed: ${detail} ${left}`, {
    vendor_code,
    rolled_back: undone,
  });
}

/** The flow for `/zones/{zone}/pending`. */
export async function servePending(staging) {
  const { zone } = $.params;
  const pending = await staging.isPending(zone);
  $.reply(200, { pending, changes: pending ? ((await staging.changes?.(zone)) ?? null) : [] });
}

/** The flow for `/zones/{zone}/publish` or `/zones/{zone}/discard`. */
export async function serveStagingStep(staging, step) {
  const { zone } = $.params;
  if (await staging.isPending(zone)) await staging[step](zone);
  $.reply(204);
}
