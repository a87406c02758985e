// For envelopes: an answer is held to the shape that the flows count on, so that an odd one is the vendor's 502.
import { expected } from './vendor.js';

export const string = (value) => typeof value === 'string';
export const word = (value) => string(value) && value !== '';
/** Ids and amounts come either way. An integer past 2^53 is an object that keeps its digits. */
export const scalar = (value) => string(value) || typeof value === 'number' || /^\d{16,}$/.test(value);

/**
 * A shape is a test, `[shape]` for a list, or `{field: shape}`, where `field?` may be absent. Such a field is
 * deleted if it is null, so that a default applies to it. Fields that are not named may hold anything.
 */
function toTest(shape) {
  if (typeof shape === 'function') return shape;
  if (Array.isArray(shape)) {
    const fits = toTest(shape[0]);
    return (value) => Array.isArray(value) && value.every(fits);
  }
  const fields = Object.entries(shape).map(([key, each]) => [key.replace(/\?$/, ''), key.endsWith('?'), toTest(each)]);
  return (value) =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    fields.every(([name, optional, fits]) => {
      if (optional && value[name] === null) delete value[name];
      return value[name] === undefined ? optional : fits(value[name]);
    });
}

/** Ends the call unless the body has the shape that `shapes` gives under the call's name, if it gives one. */
export function checkShape(shapes) {
  const shape = shapes[$.callName];
  if (shape) expected(toTest(shape)($.body));
}
