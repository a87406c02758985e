import { elements, expected, vendorFailure } from '../lib/vendor.js';
import { textOf } from './record-xml.js';

// The code decides, because the HTTP status that goes with each is not published.
const KINDS = { 4009: 404, 4020: 422, 4021: 409, 4028: 404, 4097: 'auth', 4327: 422 };
const KINDS_BY_STATUS = { 401: 'auth', 429: 429 };

const tellsChanges = (zone) => zone?.['@has-changes'] === 'true' || zone?.['@has-changes'] === 'false';
const SHAPES = {
  listZones: ({ zone }) => elements(zone).every((each) => each['@name'] && each['@service'] && tellsChanges(each)),
  listRecords: ({ zone }) => tellsChanges(zone) && elements(zone.rr).every((rr) => rr['@id'] && rr.name && rr.type),
  getDefaultTtl: (data) => /^\d+$/.test(textOf(data['default-ttl'])),
};

const { status, errors, data } = $.body?.response ?? {};
if ($.status >= 300 || textOf(status) === 'fail') {
  const all = elements(errors?.error);
  const code = (all.find((error) => KINDS[error['@code']]) ?? all[0])?.['@code'];
  vendorFailure(KINDS[code] ?? KINDS_BY_STATUS[$.status], code, all.map(textOf).join('; '));
}
$.body = typeof data === 'object' ? data : {};
expected(textOf(status) === 'success' && (SHAPES[$.callName]?.($.body) ?? true));
