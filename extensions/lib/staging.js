// For vendors at which an edit goes live only once it is published.
import { flag } from './input.js';

/**
 * Makes an edit, if there is one, and publishes it unless the caller said not to. A failure is rolled back
 * only in a zone that was clean at the start: anywhere else that would throw away someone's pending edits.
 */
export async function writeStaged(zone, staging, edit) {
  if (!staging) return edit?.();
  const publish = flag('publish', true);
  // Without a way to discard, or a risk to others' edits, knowing would change nothing about an edit.
  const matters = edit ? staging.discard || staging.publishesOthers : publish;
  const clean = matters ? !(await staging.isPending(zone)) : undefined;
  if (!edit && (clean || !publish)) return;
  if (publish && !clean && staging.publishesOthers && !flag('force', false)) {
    const choices =
      'Publish or discard them first, or add ?force=true to publish them too, or ?publish=false to leave yours pending.';
    $.fail(409, 'pending-changes', `${zone} has edits that are not published. ${choices}`);
  }

  let step = 'edit';
  try {
    await edit?.();
    step = 'publish';
    if (publish) await staging.publish(zone);
  } catch (error) {
    if (!error.code) throw error;
    await recover(zone, staging, { error, step, clean });
  }
}

async function recover(zone, staging, { error, step, clean }) {
  const undone =
    clean && staging.discard
      ? await staging.discard(zone).then(
          () => true,
          () => false,
        )
      : false;
  const { status, code, detail, vendor_code } = error;
  // The answer to the publishing was lost, so the edit may be live whatever was discarded.
  if (step === 'publish' && code === 'outcome-unknown') throw error;
  const left = undone
    ? 'The zone is as it was.'
    : `${step === 'publish' ? 'The edit is' : 'Part of the edit may be'} pending; send the request again to finish it.`;
  if (step === 'edit') $.fail(status, code, `${detail} ${left}`, { vendor_code });
  $.fail(502, 'publish-failed', `Publishing ${zone} failed: ${detail} ${left}`, { vendor_code, rolled_back: undone });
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
