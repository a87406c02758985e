import { checkShape, scalar, string, word } from '../lib/shapes.js';
import { expected, listOf, USUAL_KINDS, vendorFailure } from '../lib/vendor.js';

// The status decides, because the list of codes is not published.
const KINDS = { ...USUAL_KINDS, 403: 403 };

const SUMMARY = { name: word, 'nameservers?': [{ name: word }] };
const DOMAIN = { domain: word, 'nameservers?': (hosts) => listOf(hosts).every((host) => !host || word(host)) };
// In the registrar API, `data` is a list even for one object.
const SHAPES = {
  listZones: { results: [{ ...SUMMARY, 'parent_zone?': string, 'status?': string, 'dnssec_status?': string }] },
  getSummary: SUMMARY,
  getZone: { 'records?': [{ id: scalar, 'name?': string, type: word, data: string }] },
  listDomains: [DOMAIN],
  getDomain: [DOMAIN],
  check: [{}],
  createContact: [{ handle: scalar }],
};
const NEVER_EMPTY = ['getDomain', 'check', 'createContact'];

if ($.status >= 400) {
  const errors = listOf($.body?.errors).filter(Boolean);
  const said = errors.map(({ message, details }) =>
    listOf(details).length > 0 ? `${message} ${JSON.stringify(details)}` : message,
  );
  vendorFailure(KINDS[$.status], errors[0]?.code ?? $.status, said.join('; '));
}
$.body = $.body?.data;
checkShape(SHAPES);
if (NEVER_EMPTY.includes($.callName)) expected($.body[0]);
if ($.callName === 'getZone') expected($.body.records || $.body.managed_primary_dns === false);
