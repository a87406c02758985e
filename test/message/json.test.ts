// Our scanner decides what is too deep and which numbers keep their spelling. V8's parser is the reference for the rest.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonError, parseJson } from '#gateway/message/parse-json.js';
import { writeJson } from '#gateway/message/write-json.js';
import { malformedJson } from '#gateway/pipeline/malformed-json.js';
import { runs } from '../support/fuzz.js';

const oneOf = (...choices) => fc.constantFrom(...choices);
const digits = (maxLength) => fc.string({ unit: oneOf(...'0019'), minLength: 1, maxLength, size: 'max' });
const number = fc
  .tuple(
    oneOf('', '', '-'),
    fc.oneof(
      oneOf('0', '7', '9007199254740991', '9007199254740993'),
      digits(22).map((rest) => `9${rest}`),
    ),
    fc.oneof(
      oneOf(''),
      oneOf(''),
      digits(18).map((rest) => `.${rest}`),
    ),
    oneOf('', '', '', '', 'e0', 'E5', 'e+21', 'e-7', 'e400'),
  )
  .map((parts) => parts.join(''));
/** Text that looks like syntax to a scanner that has lost its place. */
const text = fc.string({ unit: oneOf(...'"\\\\[]{},: \n\ud800é', '1.0', '-0', '1234567890123456'), maxLength: 5 });
const blank = oneOf('', '', '', ' ', '\r\n', '\t');

/** A document as it is sent, as it is written with no blanks, and its depth. */
const { json } = fc.letrec((tie) => {
  const leaf = fc.oneof(number, number, text.map(JSON.stringify), oneOf('true', 'null'));
  const key = fc.oneof(
    oneOf('__proto__', 'toJSON', 'length'),
    text.map((rest) => `k${rest}`),
  );
  const branch = (open, close, members) => ({
    sent: open + members.map(([lead, { sent }]) => lead + sent).join() + close,
    tight: open + members.map(([lead, { tight }]) => lead + tight).join() + close,
    depth: 1 + Math.max(0, ...members.map(([, { depth }]) => depth)),
  });
  const member = fc.tuple(
    key.map((name) => `${JSON.stringify(name)}:`),
    tie('json'),
  );
  const bare = fc.oneof(
    { maxDepth: 4 },
    leaf.map((sent) => ({ sent, tight: sent, depth: 0 })),
    fc.array(fc.tuple(oneOf(''), tie('json')), { maxLength: 3 }).map((items) => branch('[', ']', items)),
    fc.uniqueArray(member, { maxLength: 3, selector: ([lead]) => lead }).map((members) => branch('{', '}', members)),
  );
  return { json: fc.tuple(blank, bare, blank).map(([a, value, b]) => ({ ...value, sent: a + value.sent + b })) };
});

test('a document is written as it was sent, digit for digit, and is too deep only past the limit', () => {
  const property = fc.property(json, ({ sent, tight, depth }) => {
    expect(writeJson(parseJson(sent, depth))).toBe(tight);
    if (depth > 0) expect(() => parseJson(sent, depth - 1)).toThrow(/nested deeper/);
  });
  fc.assert(property, runs(1, 1500));
});

test('of two members with one name the last counts, with its own spelling', () => {
  const property = fc.property(json, json, (first, last) => {
    expect(writeJson(parseJson(`{"a":${first.sent},"a":${last.sent}}`))).toBe(`{"a":${last.tight}}`);
  });
  fc.assert(property, runs(2, 300));
});

test('a damaged document means what it means to V8, or is refused with a place', async () => {
  const splinter = oneOf('', ...'"\\[]{},:-+.e01 \n\0\f\u00a0\ufeff/', '//', '\\u');
  const outcomes = new Set();
  const property = fc.asyncProperty(json, fc.nat(), fc.nat(2), splinter, async ({ sent }, place, cut, put) => {
    const at = place % sent.length;
    const damaged = sent.slice(0, at) + put + sent.slice(at + cut);
    const [ours, theirs] = [() => writeJson(parseJson(damaged, 50)), () => JSON.parse(damaged)].map(attempt);
    outcomes.add(theirs instanceof Error);
    if (!(theirs instanceof Error)) return void expect(JSON.parse(ours)).toEqual(theirs);
    expect(ours).toBeInstanceOf(JsonError);
    expect((await malformedJson(ours, damaged)).message).toMatch(/at line \d+, column \d+/);
  });
  await fc.assert(property, runs(3, 1500));
  expect(outcomes.size).toBe(2);
});

function attempt(work) {
  try {
    return work();
  } catch (error) {
    return error;
  }
}
