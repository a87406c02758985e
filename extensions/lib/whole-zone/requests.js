// What the whole-zone routes share before and after a vendor's flow.
import { badParameter, flag, invalid, isAbsent, parameter, requestBody, shown } from '../input.js';
import { checkWrite } from '../record-requests.js';

const MAX_SECONDS = 3600;

/** The request's switches. Reading them checks them. */
export function switches() {
  const seconds = parameter('time_limit');
  if (seconds !== undefined && !(/^\d+$/.test(seconds) && seconds <= MAX_SECONDS)) {
    badParameter(`"time_limit" must be a whole number of seconds up to ${MAX_SECONDS}, not ${shown(seconds)}.`);
  }
  // An empty one is what an unset shell variable gives, and must not pass for none.
  const { checksum } = $.request.query;
  if (checksum !== undefined && !/^[\da-f]{32}$/.test(checksum)) {
    badParameter(`"checksum" must be the 32 hex digits that a plan gave, not ${shown(checksum)}.`);
  }
  const dryRun = flag('dry_run', false);
  const assumeEmpty = flag('assume_empty', false);
  if (assumeEmpty && !dryRun) badParameter('"assume_empty" is only for a dry run.');
  return {
    dryRun,
    assumeEmpty,
    checksum,
    prune: flag('prune', true),
    force: flag('force', false),
    adapt: flag('adapt', false),
    timeLimitMs: seconds === undefined ? undefined : seconds * 1000,
  };
}

export function checkZoneWrite() {
  checkWrite();
  switches();
}

export function checkItems() {
  checkZoneWrite();
  const { items } = requestBody();
  if (isAbsent(items)) invalid('"items" is missing.');
  $.body = { items };
}
