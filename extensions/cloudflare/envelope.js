import { checkShape } from '../lib/shapes.js';
import { elements, expected, USUAL_KINDS, vendorFailure } from '../lib/vendor.js';
import { SHAPES } from './shapes.js';

const BY_STATUS = { ...USUAL_KINDS, 403: 'auth' };
// 81044 is a record that has gone since it was read, and the other 810xx are records in the way.
const BY_CODE = { 6003: 'auth', 81044: 409, 81053: 409, 81057: 409, 81058: 409 };
const BAD_ID = 7003;

if ($.status >= 400 || $.body?.success === false) {
  const errors = elements($.body?.errors);
  const code = Number.isInteger(errors[0]?.code) ? errors[0].code : undefined;
  // The reason is often only in the chain.
  const said = errors.flatMap((error) => [error, ...elements(error?.error_chain)]).map((error) => error?.message);
  // No id comes from the caller, so a malformed one is not the caller's bad value.
  const kind = code === BAD_ID && $.status === 400 ? undefined : (BY_CODE[code] ?? BY_STATUS[$.status]);
  vendorFailure(kind, code ?? $.status, said.filter((text) => typeof text === 'string').join(' '));
}
expected($.body?.success === true);
checkShape(SHAPES);
