// The WHATWG URL parser is the reference.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatQuery, parseQuery } from '#gateway/upstream/query-string.js';
import { runs } from '../support/fuzz.js';

const PIECES = [
  ...'aab==&&+;%\\#?"[]',
  '%2',
  '%26',
  '%3D',
  '%2B',
  '%25',
  '%c3',
  '%A9',
  '%FF',
  '%00',
  '%EF%BB%BF',
  '__proto__',
];
const query = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 14, size: 'max' });
const pairsIn = (text) => [...new URLSearchParams(`?${text}`)];
const pairsOf = (fields) => Object.entries(fields).flatMap(([name, all]) => [all].flat().map((value) => [name, value]));
const byName = (pairs) => pairs.toSorted(([a], [b]) => (a < b ? -1 : Number(a > b)));

test('a query is read as a browser reads it, and passed on with the same meaning', () => {
  const property = fc.property(query, (text) => {
    const sent = parseQuery(text);
    expect(byName(pairsOf(sent.fields))).toEqual(byName(pairsIn(text)));
    const passed = formatQuery(sent.fields, sent);
    expect(pairsIn(passed)).toEqual(pairsIn(text));
    expect(passed).not.toMatch(/[;#\\]/);
  });
  fc.assert(property, runs(1, 3000));
});

test('any name and values that are put into a query arrive, and leave the others as they were', () => {
  const text = fc.oneof(query, fc.string({ unit: 'binary', maxLength: 4 }));
  const property = fc.property(query, text, fc.array(text, { maxLength: 2 }), (before, name, values) => {
    const sent = parseQuery(before);
    const fields = { ...sent.fields, [name]: values };
    expect(byName(pairsIn(formatQuery(fields, sent)))).toEqual(byName(pairsOf(fields)));
  });
  fc.assert(property, runs(2, 1000));
});
