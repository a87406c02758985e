import { toAmount } from '../lib/money.js';
import { checkShape, scalar, string, word } from '../lib/shapes.js';
import { listOf, USUAL_KINDS, vendorFailure } from '../lib/vendor.js';

// A 401 is also a missing scope. A 403 is another account's domain, or an account too small for the API.
const KINDS = { ...USUAL_KINDS, 403: 403 };

const DOMAIN = { domain: word, 'status?': string, 'nameServers?': [word] };
const ORDER = { orderId: scalar };
const RECORD = {
  // These two go into paths, where an empty segment or dots would name the whole type, zone or domain.
  type: (type) => string(type) && /^[A-Z][A-Z\d]*$/.test(type),
  name: (name) => string(name) && /[^.]/.test(name),
  data: string,
  'service?': string,
  'protocol?': string,
  'tag?': string,
  ...Object.fromEntries(['priority?', 'weight?', 'port?', 'flags?'].map((field) => [field, Number.isInteger])),
};

if ($.status >= 400) {
  const { code, message, fields, retryAfterSec } = $.body ?? {};
  const details = listOf(fields).map((field) => [field?.path, field?.message].filter(word).join(': '));
  const said = [message, ...details].filter(word).join('; ');
  vendorFailure(KINDS[$.status], code ?? $.status, said, toAmount(retryAfterSec));
}

checkShape({
  listDomains: [DOMAIN],
  getDomain: DOMAIN,
  check: { available: (flag) => typeof flag === 'boolean', 'period?': (years) => Number.isInteger(years) && years > 0 },
  listAgreements: [{ agreementKey: word }],
  register: ORDER,
  renew: ORDER,
  listRecords: [RECORD],
  listType: [RECORD],
});
