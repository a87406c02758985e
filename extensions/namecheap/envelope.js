import { checkShape, string, word } from '../lib/shapes.js';
import { elements, expected, vendorFailure } from '../lib/vendor.js';
import { isFlag, isTrue, textOf } from './command.js';

const PAUSE_SECONDS = 2;
const PURCHASES = ['domains.create', 'domains.renew'];

const KINDS = {
  1010101: 'auth',
  1010102: 'auth',
  1010105: 'auth',
  1011102: 'auth',
  1011150: 'auth',
  2016166: 404,
  2019166: 404,
  2020166: 409,
  2030166: $.callName === 'domains.dns.setHosts' ? 403 : 404,
  2030280: 422,
  2030288: 409,
  2515610: 409,
  3013288: 422,
  3019166: 409,
  4013288: 422,
  4019166: 409,
};

/** The attribute by which a command says that it did its work. `Status="OK"` alone does not. */
const DONE = {
  'domains.create': '@registered',
  'domains.renew': '@renew',
  'domains.dns.setCustom': '@updated',
  'domains.dns.setDefault': '@updated',
  'domains.dns.setHosts': '@issuccess',
};

const digits = (value) => string(value) && /^\d+$/.test(value);
const SHAPES = {
  'domains.getList': { items: [{ '@name': word, '@isourdns': isFlag }], total: digits },
  'domains.getInfo': { '@domainname': word },
  'domains.check': { '@domain': word, '@available': isFlag },
  'domains.dns.getList': { '@domain': word, '@isusingourdns': isFlag },
  'domains.dns.getHosts': {
    '@domain': word,
    '@isusingourdns': isFlag,
    host: [{ '@name': word, '@type': word, '@address': string, '@ttl': digits, '@mxpref?': string }],
  },
};

/** Names come in any case, and may have a namespace. Elements that differ only in that are joined. */
function fold(node) {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map(fold);
  const folded = new Map();
  for (const [key, value] of Object.entries(node)) {
    const name = key.toLowerCase().replace(/^(@?)[^:]*:/, '$1');
    folded.set(name, folded.has(name) ? [folded.get(name), fold(value)].flat() : fold(value));
  }
  return Object.fromEntries(folded);
}

function throttled(code, message) {
  const seconds = Number($.headers['retry-after']) || PAUSE_SECONDS;
  vendorFailure(429, code, message || "Namecheap's rate limit is reached.", seconds);
}

function fail(error) {
  const [number, message] = [error?.['@number'], textOf(error)];
  // That this number means throttling is hearsay, which is not enough to say that an order was not taken.
  if (number === '500000' && !PURCHASES.includes($.callName)) throttled(number, message);
  const noCredit = number === '2528166' && /insufficient|not enough/i.test(message);
  const badParameter = /^201[015]\d{3}$/.test(number);
  vendorFailure(KINDS[number] ?? (noCredit ? 402 : badParameter ? 422 : undefined), number ?? $.status, message);
}

if ($.status === 405 || $.status === 429) throttled($.status);
const { '@status': status, errors, commandresponse: response } = fold($.body)?.apiresponse ?? {};
const [error] = elements(errors?.error);
// A failure is an HTTP 200 too, and may bring a hollow result that looks like an empty zone.
if ($.status >= 300 || error || /^error$/i.test(status)) fail(error);
expected(/^ok$/i.test(status) && typeof response === 'object');

const results = Object.keys(response).filter((name) => name.endsWith('result'));
expected(results.length === 1);
const result = response[results[0]] || {};
const done = DONE[$.callName];
if (done && !isTrue(result[done]) && !isTrue(result['@nonrealtimedomain'])) {
  vendorFailure(undefined, undefined, `Namecheap did not confirm ${$.callName}, and gave no reason.`);
}

if ($.callName === 'domains.getList') $.body = { items: elements(result.domain), total: response.paging?.totalitems };
else if ($.callName === 'domains.dns.getHosts') $.body = { ...result, host: elements(result.host) };
else $.body = result;
checkShape(SHAPES);
