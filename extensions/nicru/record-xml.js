// Between a value in the API's spelling and the element of an <rr> that is named after its type.
import { quoteText, splitText, unquoteText } from '../lib/txt.js';
import { storedValue, wordsOf } from '../lib/values.js';
import { elements, xmlText } from '../lib/vendor.js';

/** Each type's fields in zone-file order, as paths under its element. */
const LAYOUTS = {
  A: ['#text'],
  AAAA: ['#text'],
  CNAME: ['name'],
  DNAME: ['name'],
  HINFO: ['hardware', 'os'],
  MX: ['preference', 'exchange/name'],
  NAPTR: ['order', 'preference', 'flags', 'service', 'regexp', 'replacement/name'],
  NS: ['name'],
  PTR: ['name'],
  RP: ['mbox-dname/name', 'txt-dname/name'],
  SRV: ['priority', 'weight', 'port', 'target/name'],
};
/** The fields that a zone file quotes. */
const STRINGS = ['hardware', 'os', 'flags', 'service', 'regexp'];

export const TYPES = [...Object.keys(LAYOUTS), 'TXT'];

export function textOf(element) {
  return xmlText(element).trim();
}

export function toValue(type, element, zone) {
  if (type === 'TXT') return elements(element?.string).map(xmlText).join('');
  const word = (path) => {
    const field = path === '#text' ? element : path.split('/').reduce((parent, name) => parent?.[name], element);
    return STRINGS.includes(path) ? quoteText(xmlText(field), { unicode: true }) : textOf(field);
  };
  return storedValue(type, (LAYOUTS[type]?.map(word) ?? unknownWords(element)).join(' '), zone);
}

/** A type with no known layout is shown as its texts in order. */
function unknownWords(element = '') {
  if (typeof element === 'string') return [element.trim()];
  const word = (text) => (/^[^\s"]+$/.test(text.trim()) ? text.trim() : quoteText(text, { unicode: true }));
  return Object.values(element).flatMap((child) => (typeof child === 'string' ? word(child) : unknownWords(child)));
}

export function toElement(type, value) {
  if (type === 'TXT') return { string: splitText(value) };
  const words = wordsOf(value);
  return Object.fromEntries(
    LAYOUTS[type].map((path, index) => {
      const [name, child] = path.split('/');
      const text = STRINGS.includes(name) ? unquoteText(words[index]) : words[index];
      return [name, child ? { [child]: text } : text];
    }),
  );
}

/** Answers repeat each name in Unicode, which is no part of the record. */
export function withoutIdn(element) {
  return element && JSON.parse(JSON.stringify(element, (key, value) => (key === 'idn-name' ? undefined : value)));
}
