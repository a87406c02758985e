import { toAmount } from '../lib/money.js';
import { checkShape, scalar, string, word } from '../lib/shapes.js';
import { USUAL_KINDS, vendorFailure } from '../lib/vendor.js';

// A 403 is a missing right, or two-step verification that blocks the API.
const KINDS = { ...USUAL_KINDS, 403: 'auth' };

const DOMAIN = { domainName: word, 'nameservers?': [word] };
const RECORD = { id: scalar, 'host?': string, type: word, answer: string, 'priority?': Number.isInteger };

if ($.status >= 400) {
  const { message, details } = $.body ?? {};
  // The header is a Unix time, not a wait.
  const wait = toAmount($.headers['x-ratelimit-reset']) - Date.now() / 1000;
  vendorFailure(KINDS[$.status], $.status, [message, details].filter(word).join(': '), wait);
}

// A list that says it is empty may leave its array out.
if ($.body?.totalCount === 0) $.body = { domains: [], records: [], ...$.body };

checkShape({
  listDomains: { domains: [DOMAIN] },
  getDomain: DOMAIN,
  updateDomain: DOMAIN,
  check: { 'results?': [{ domainName: word, 'purchaseType?': string }] },
  register: { domain: DOMAIN },
  renew: { domain: DOMAIN },
  listRecords: { records: [RECORD] },
});
