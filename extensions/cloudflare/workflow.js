import { vendorFailure } from '../lib/vendor.js';

const WARNINGS = new Map([
  ['action_required', 'Cloudflare will not go on until you act. See its dashboard.'],
  ['blocked', 'Cloudflare reports this as blocked for now.'],
]);

/** Registrar answers a write with a 2xx and a workflow, which may have failed. Then this ends the request. */
export function outcomeOf({ state, error }) {
  if (state === 'failed') vendorFailure(422, error?.code, error?.message);
  return { done: state === 'succeeded', warning: WARNINGS.get(state) };
}
