// Every answer is HTTP 200, and its code says how it went. A flow gets `data`, and 202 with `operation` for code 1001.
import { vendorFailure, withoutSecrets } from '../lib/vendor.js';

/** The first that lists a code wins, alone or within a pair. Any other code is a failure of WEDOS's own. */
const KINDS = [
  ['auth', 2050, 2051],
  [429, 2006, 2052, 2250, 2252],
  [402, 3002],
  [403, 2011, 2150, 2243, 2244, 2249, 3227, 3238, 3240, 3252, 3255],
  [404, 2151, 3222, 3223, 3306, 3309],
  [409, 2269, 2310, 2316, 2318, 2319, 2322, 3001, 3003, 3219, 3220, 3303, 3305, 3312],
  [409, [3201, 3208], [3231, 3237], [3245, 3251]],
  [502, 2206, 2251],
  [422, 2100, 2101, [2200, 2399], 3004, 3005, [3210, 3213], 3228, 3242, 3243, 3257],
];

/** A missing contact or set is a 404 where it is the subject, and a bad value where something refers to it. */
const SUBJECTS = { 3214: 'nsset-', 3229: 'contact-' };

function kindOf(code) {
  if (SUBJECTS[code]) return $.callName.startsWith(SUBJECTS[code]) ? 404 : 422;
  const covers = (entry) => (Array.isArray(entry) ? entry[0] <= code && code <= entry[1] : entry === code);
  return KINDS.find(([, ...codes]) => codes.some(covers))?.[0];
}

const { code: given, result, svTRID, data } = $.body?.response ?? {};
const code = Number(given);

if ($.status === 429 || (typeof $.body === 'string' && $.body.trim() === 'User-Agent Rate Limit')) {
  vendorFailure(429, undefined, 'WEDOS is limiting the rate of requests.');
}
if (!(code >= 1000)) vendorFailure(502, undefined, `WEDOS sent something other than a WAPI answer (HTTP ${$.status}).`);
if (code >= 2000) vendorFailure(kindOf(code), code, withoutSecrets(result, [$.request.body?.auth_info?.trim()]));

$.status = code === 1001 ? 202 : 200;
$.body = code === 1001 ? { ...data, operation: svTRID } : data || {};
