import { checkShape } from '../lib/shapes.js';
import { vendorFailure } from '../lib/vendor.js';
import { SHAPES } from './shapes.js';

// Gandi answers 403 to a token that is unknown or expired, as well as to one that lacks a permission.
const KINDS = { 400: 422, 401: 'auth', 403: 'auth', 402: 402, 404: 404, 409: 409, 422: 422, 429: 429 };

if ($.status >= 400) {
  const { errors, object, message } = $.body ?? {};
  const details = Array.isArray(errors) && errors.map((each) => `${each?.name}: ${each?.description}`).join('; ');
  vendorFailure(KINDS[$.status], object ?? $.status, details || message);
}
checkShape(SHAPES);
