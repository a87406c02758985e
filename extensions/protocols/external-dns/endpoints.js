// Between endpoints and record sets. The controller compares text, so what it wants and what it is shown share one spelling.
import { invalid, shown, text } from '../../lib/input.js';
import { quoteWhole, unquoteText } from '../../lib/txt.js';
import { storedValue, withoutFinalDots } from '../../lib/values.js';
import { hostName } from '../hosts.js';

export const TYPES = ['A', 'AAAA', 'CAA', 'CNAME', 'MX', 'NAPTR', 'NS', 'PTR', 'SRV', 'TXT'];

/** Whether a value is one by which the TXT registry marks a record as its own. */
export function isMark(type, value) {
  return type === 'TXT' && value.startsWith('heritage=');
}

/** An endpoint as the controller sent it, in the API's spelling. What is impossible stays as it is, for a write to refuse. */
export function readEndpoint(endpoint) {
  const { dnsName, recordType, targets, recordTTL, labels } = endpoint ?? {};
  const type = text(recordType, 'recordType').toUpperCase();
  const values = (targets ?? []).map((target) => {
    if (typeof target !== 'string') invalid(`A target must be text, not ${shown(target)}.`);
    return type === 'TXT' ? unquoteText(target) : storedValue(type, target);
  });
  const host = hostName(dnsName) ?? String(dnsName ?? '');
  return { host, type, values: [...new Set(values)], ttl: recordTTL || undefined, labels: labels ?? undefined };
}

export function toEndpoint({ host, type, values, ttl, labels = undefined }) {
  const targets = values.map((value) => toTarget(type, value));
  return { dnsName: host, recordType: type, targets, recordTTL: ttl ?? undefined, labels };
}

function toTarget(type, value) {
  // The controller keeps the final dot of this type alone.
  if (type === 'NAPTR') return value;
  if (type !== 'TXT') return withoutFinalDots(type, value);
  // One string however long, because the registry only trims the quotes off.
  const quoted = isMark(type, value) || unquoteText(value) !== value;
  return quoted ? quoteWhole(value) : value;
}

/** Only types that are never listed are left out. Leaving out any other endpoint would have the controller delete its record. */
export function adjustEndpoints() {
  const wanted = ($.body ?? []).map(readEndpoint).filter(({ type }) => TYPES.includes(type));
  $.reply(200, wanted.map(toEndpoint));
}
