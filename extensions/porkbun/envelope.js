import { checkShape, scalar, string, word } from '../lib/shapes.js';
import { expected, vendorFailure } from '../lib/vendor.js';

const PAUSE_SECONDS = 2;

/**
 * Answers of 2024 have only a message, so each kind is known by its code or by its words.
 * @type {[string | number, RegExp, RegExp][]}
 */
const KINDS = [
  ['auth', /^(?:INVALID_API_KEYS|IP_NOT_ALLOWED)/, /^invalid api key/i],
  [402, /^INSUFFICIENT_FUNDS$/, /\b(?:funds|credit)\b/i],
  [403, /^DOMAIN_NOT_ALLOWED$/, /opted in/i],
  // Of a name that is not held yet, this says that it cannot be had.
  [['check', 'register'].includes($.callName) ? 422 : 404, /^(?:INVALID_DOMAIN|DOMAIN_NOT_FOUND)$/, /^invalid domain/i],
  [409, /^(?:DUPLICATE_RECORD|RECORD_CONFLICT|COST_MISMATCH)$/, /conflict|duplicate/i],
];
const KINDS_BY_STATUS = { 200: 422, 400: 422, 401: 'auth', 403: 403, 409: 409 };

const DOMAINS = { domains: [{ domain: word, 'status?': string, 'expireDate?': string }] };
const SHAPES = {
  listDomains: DOMAINS,
  findDomain: DOMAINS,
  check: { response: { avail: word } },
  getNameservers: { ns: [word] },
  listRecords: { records: [{ id: scalar, name: word, type: word, content: string, ttl: scalar, 'prio?': scalar }] },
};

const { status, code, message, ttlRemaining } = $.body ?? {};
// Going too fast is also answered by a web page with a 503, before the call is run. A 503 in JSON is a failure.
if ($.status === 429 || code === 'RATE_LIMIT_EXCEEDED' || ($.status === 503 && string($.body))) {
  const seconds = Number(ttlRemaining) || Number($.headers['retry-after']) || PAUSE_SECONDS;
  vendorFailure(429, code ?? $.status, message ?? "Porkbun's rate limit is reached.", seconds);
}
if ($.status >= 300 || status === 'ERROR') {
  const [known] = KINDS.find(([, codes]) => codes.test(code)) ?? KINDS.find(([, , words]) => words.test(message)) ?? [];
  const refused = status === 'ERROR' && $.status < 500;
  vendorFailure(refused ? (known ?? KINDS_BY_STATUS[$.status]) : undefined, word(code) ? code : $.status, message);
}
expected(status === 'SUCCESS');
checkShape(SHAPES);
