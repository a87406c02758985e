// Between GoDaddy's records and rows in the API's spelling.
import { quoteWhole, unquoteText } from '../lib/txt.js';
import { mapHosts, storedValue, withoutFinalDots, wordsOf } from '../lib/values.js';
import { expected } from '../lib/vendor.js';

/** The fields that stand before `data` in a value. */
const NUMBERS = { MX: ['priority'], SRV: ['priority', 'weight', 'port'] };

export const SRV_NAME = /^(_[^.]+)\.(_[^.]+)(?:\.(.+))?$/;

/** An SRV record is stored at the plain name, with its service and protocol apart. */
export function nameOf({ type, name, service, protocol }) {
  if (type !== 'SRV' || !service || !protocol) return name;
  return `${service}.${protocol}${name === '@' ? '' : `.${name}`}`.toLowerCase();
}

export function caaValue(record) {
  const { flags, tag, data } = record;
  const text = quoteWhole(data);
  return flags === undefined || !tag ? `? ? ${text}` : storedValue('CAA', `${flags} ${tag} ${text}`);
}

function toValue(record, zone) {
  if (record.type === 'CAA') return caaValue(record);
  const numbers = (NUMBERS[record.type] ?? []).map((field) => record[field]);
  expected(!numbers.includes(undefined));
  const value = [...numbers, record.data].join(' ');
  return storedValue(record.type, record.data === '@' ? mapHosts(record.type, value, () => zone) : value);
}

/** A row keeps its `record`, so that what stays is sent back as GoDaddy spelt it. */
export function toRow(record, zone) {
  return { name: nameOf(record), type: record.type, ttl: record.ttl, value: toValue(record, zone), record };
}

export function toRecord({ name, type, ttl }, value) {
  const record = { type, name, ttl };
  if (type === 'TXT') return { ...record, data: value };
  const words = wordsOf(withoutFinalDots(type, value));
  if (type === 'CAA') return { ...record, flags: Number(words[0]), tag: words[1], data: unquoteText(words[2]) };
  for (const field of NUMBERS[type] ?? []) record[field] = Number(words.shift());
  record.data = words.join(' ');
  if (type !== 'SRV') return record;
  const [, service, protocol, plain = '@'] = SRV_NAME.exec(name) ?? [];
  return service ? { ...record, name: plain, service, protocol } : record;
}
