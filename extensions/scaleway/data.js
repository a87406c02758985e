// Between a value in the API's spelling and Scaleway's `data`.
import { quoteText, unquoteText } from '../lib/txt.js';
import { isText, mapHosts, storedValue } from '../lib/values.js';
import { inUnicode } from './names.js';

export function toValue(type, data, zone) {
  return storedValue(type, isText(type) ? unquoteText(data) : data, zone);
}

/** The priority of MX and SRV goes inside the data. Scaleway appends the zone to a target that has no final dot. */
export function toData(type, value) {
  return isText(type) ? quoteText(value, { unicode: true }) : mapHosts(type, value, inUnicode);
}
