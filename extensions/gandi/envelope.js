import { checkShape } from '../lib/shapes.js';
import { USUAL_KINDS, vendorFailure } from '../lib/vendor.js';
import { SHAPES } from './shapes.js';

// Gandi answers 403 to a token that is unknown or expired, as well as to one that lacks a permission.
const KINDS = { ...USUAL_KINDS, 403: 'auth' };

if ($.status >= 400) {
  const { errors, object, message } = $.body ?? {};
  const details = Array.isArray(errors) && errors.map((each) => `${each?.name}: ${each?.description}`).join('; ');
  vendorFailure(KINDS[$.status], object ?? $.status, details || message);
}
checkShape(SHAPES);
