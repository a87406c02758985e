import { checkShape } from '../lib/shapes.js';
import { listOf, USUAL_KINDS, vendorFailure, withoutSecrets } from '../lib/vendor.js';
import { SHAPES } from './shapes.js';

const KINDS = { ...USUAL_KINDS, 403: 403 };

// Either version may answer in the other's shape, and v1 also fails under HTTP 200.
const { status, code, type, message, title, errors, violations } = $.body ?? {};

function whatItSaid() {
  const byField = [
    ...Object.entries(errors ?? {}),
    ...listOf(violations).map((violation) => [violation?.propertyPath, violation?.errors]),
  ];
  const wordsOf = (said) => [said].flat().map((each) => each?.message ?? each);
  const said = byField.map(([field, each]) => `${field}: ${wordsOf(each).join(' ')}`).join('; ') || message || title;
  return withoutSecrets(said, passwords());
}

/** Those that the caller sent, in case a refusal quotes one. */
function passwords() {
  const { password, wordpress } = $.request.body ?? {};
  const fields = Object.entries({ ...wordpress, password });
  return fields.filter(([name]) => /pass/i.test(name)).map(([, value]) => value);
}

function kindOf(said) {
  const kind = $.status < 400 ? 422 : KINDS[$.status];
  if (kind !== 422) return kind;
  if (/date header/i.test(said)) return 502;
  if (/already exists/i.test(said)) return 409;
  return $.callName === 'payOrder' && /\bcredit\b/i.test(said) ? 402 : kind;
}

// That a name does not validate is an answer, and no failure.
if ($.status >= 400 || (status === 'error' && $.callName !== 'validateDomain')) {
  const said = whatItSaid();
  vendorFailure(kindOf(said), type ?? code ?? status ?? $.status, said);
}
checkShape(SHAPES);
