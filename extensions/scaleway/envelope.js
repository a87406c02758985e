import { checkShape } from '../lib/shapes.js';
import { USUAL_KINDS, vendorFailure, withoutSecrets } from '../lib/vendor.js';
import { SHAPES } from './shapes.js';

const KINDS = { ...USUAL_KINDS, 412: 409 };

/** A 403 is also how Scaleway says that a zone is absent, a quota is used up, or a root zone has to stay. */
function kindOf403({ type, message }) {
  if (type === 'permissions_denied' || typeof message !== 'string') return 'auth';
  return /^(?:sub)?domain not found$/i.test(message.trim()) ? 404 : 403;
}

function explain({ argument_name, reason, help_message, resource, action, quota }) {
  if (argument_name) return `${argument_name}: ${help_message || reason}`;
  return quota === undefined ? `${action} on ${resource}` : `at most ${quota} of ${resource}`;
}

if ($.status >= 400) {
  const failure = $.body ?? {};
  const details = Array.isArray(failure.details) ? failure.details.map((each) => explain(each ?? {})) : [];
  const said = [failure.message, details.join('; ') || failure.reason || failure.current_state]
    .filter(Boolean)
    .join(': ');
  // An import carries the caller's token for another provider.
  const token = $.request.body?.token;
  const kind = $.status === 403 ? kindOf403(failure) : KINDS[$.status];
  vendorFailure(kind, failure.type ?? $.status, withoutSecrets(said, [token]));
}
checkShape(SHAPES);
