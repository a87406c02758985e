import { expected, listOf, vendorFailure } from '../lib/vendor.js';

// The status decides, because the list of codes is not published.
const KINDS = { 400: 422, 401: 'auth', 402: 402, 403: 403, 404: 404, 409: 409, 422: 422, 429: 429 };

const isRecord = (record) => record?.id !== undefined && record.type && typeof record.data === 'string';
// In the registrar API, `data` is a list even for one object.
const SHAPES = {
  getZone: (zone) =>
    zone?.managed_primary_dns === false || (Array.isArray(zone?.records) && zone.records.every(isRecord)),
  listDomains: (list) => Array.isArray(list) && list.every((each) => each?.domain),
  getDomain: (list) => list?.[0]?.domain,
  check: (list) => list?.[0],
  createContact: (list) => list?.[0]?.handle,
};

if ($.status >= 400) {
  const errors = listOf($.body?.errors).filter(Boolean);
  const said = errors.map(({ message, details }) =>
    listOf(details).length > 0 ? `${message} ${JSON.stringify(details)}` : message,
  );
  vendorFailure(KINDS[$.status], errors[0]?.code ?? $.status, said.join('; '));
}
$.body = $.body?.data;
// The one target reads a zone's summary.
expected($.callName ? (SHAPES[$.callName] ?? (() => true))($.body) : $.body?.name);
