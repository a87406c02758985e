// Small things that reading any vendor's answers takes.

const CODES = {
  402: 'no-credit',
  403: 'service-refused',
  404: 'not-found',
  409: 'conflict',
  422: 'invalid-value',
  429: 'rate-limited',
  auth: 'vendor-auth',
};

/** The kind of failure that an HTTP status means nearly everywhere. Vendors differ in what they mean by a 403. */
export const USUAL_KINDS = { 400: 422, 401: 'auth', 402: 402, 404: 404, 409: 409, 422: 422, 429: 429 };

/**
 * For an envelope: ends the call with the vendor's own code and message. `kind` is our status, or `auth`. With a 429,
 * `waitSeconds` is how long the vendor asks to be left alone, if it says so other than by Retry-After.
 */
export function vendorFailure(kind, vendorCode, message, waitSeconds) {
  const code = CODES[kind] ?? 'service-error';
  const status = CODES[kind] && kind !== 'auth' ? kind : 502;
  const said = typeof message === 'string' && message.trim() !== '' ? message.trim().slice(0, 500) : undefined;
  const extra = vendorCode === undefined || vendorCode === null ? {} : { vendor_code: String(vendorCode) };
  if (kind === 429 && Number.isFinite(waitSeconds)) extra.retry_after = Math.max(1, Math.ceil(waitSeconds));
  return $.fail(status, code, said ?? `${$.account.service} refused the request, or failed.`, extra);
}

/** For an envelope: a vendor's words without the secrets that the caller sent. The gateway itself hides only an account's. */
export function withoutSecrets(message, secrets) {
  if (typeof message !== 'string') return message;
  // Longest first, or one that holds another would be left in part.
  const sent = secrets
    .filter(Boolean)
    .map(String)
    .sort((a, b) => b.length - a.length);
  return sent.reduce((text, secret) => text.replaceAll(secret, '[redacted]'), message);
}

/** Gives `value` if the vendor's answer is what it should be. One that is not must never pass for an empty one. */
export function expected(value) {
  return (
    value ||
    $.fail(502, 'service-unreadable', `The answer of ${$.account.service} does not have the shape that it should.`)
  );
}

/** Gives undefined in place of a failure with this code. */
export async function unless(code, call) {
  return call.catch((error) => {
    if (error.code !== code) throw error;
  });
}

/** RFC 3339 in UTC, or null. Takes a date, a time, or Unix seconds. A time without an offset is read as UTC. */
export function utcTime(value) {
  const [, day, clock = '00:00', offset = 'Z'] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[+-]\d\d:?\d\d)?)?$/i.exec(value) ?? [];
  const time = new Date(typeof value === 'number' ? value * 1000 : day ? `${day}T${clock}${offset}` : Number.NaN);
  // Date takes the 30th of February for a day in March.
  const isReal = !day || new Date(day).getUTCDate() === Number(day.slice(8));
  return isReal && time.getUTCFullYear() <= 9999 ? time.toISOString().replace(/\.\d+Z$/, 'Z') : null;
}

/** Whether a time that `utcTime` gave has gone by. One that is not known has not. */
export function isPast(time) {
  return Date.parse(time) < Date.now();
}

/** A list that may come as an array, as an object with made-up keys, or not at all when it is empty. */
export function listOf(value) {
  return value && typeof value === 'object' ? Object.values(value) : [];
}

/** The elements of one name in XML, where a single one is not an array. */
export function elements(value) {
  return value === undefined ? [] : [value].flat();
}

/** The text of an XML element, which is an object if it also has attributes. */
export function xmlText(element) {
  return typeof element === 'string' ? element : (element?.['#text'] ?? '');
}

/**
 * Thrown where `$.fail` would be too final: in the midst of a write, whose caller has yet to roll back or to say
 * what was made. It has the members of a failed call's error.
 */
export class Failure extends Error {
  constructor(status, code, detail, extra) {
    super(detail);
    Object.assign(this, extra);
    this.status = status;
    this.code = code;
    this.detail = detail;
  }
}

/** Ends the request with a `Failure`. Any other error goes on, and a call's keeps what the log says of it. */
export function reportFailure(error) {
  if (!(error instanceof Failure)) throw error;
  const { status, code, detail, ...extra } = error;
  $.fail(status, code, detail, extra);
}
