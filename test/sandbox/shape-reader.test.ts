import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseJson } from '#gateway/message/parse-json.js';
import { writeJson } from '#gateway/message/write-json.js';
import { readerLike } from '#sandbox/runtime/shape-reader.js';
import { ANY } from '../support/calls.js';
import { runs } from '../support/fuzz.js';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';

const readerOf = (text) => readerLike(text, parseJson(text));
const text = fc.oneof(fc.string({ unit: 'binary', maxLength: 4 }), fc.constantFrom('', 'a","b', '\\', ']', 'null'));
const scalar = fc.oneof(text, fc.integer(), fc.constantFrom(true, false, null, 0.5, -1e-7, 1e21));
const key = fc.constantFrom('a', 'b', 'a.c', '@id', 'x-y z', 'constructor', 'toJSON');

/** Gives arbitraries, each of which makes values of one shape. */
const { family } = fc.letrec((tie) => ({
  family: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(scalar, text),
    tie('family').map((item) => fc.array(item, { maxLength: 3 })),
    fc.dictionary(key, tie('family'), { maxKeys: 4 }).map((members) => fc.record(members)),
  ),
}));
const pairs = family.chain((values) => fc.tuple(values, values));
const indent = fc.constantFrom(0, 2, '\t');

test('a reader gives the value of the text that it was made for', () => {
  const property = fc.property(pairs, indent, ([value], spaces) => {
    const json = `${JSON.stringify(value, null, spaces)}\r\n`;
    deepStrictEqual(readerOf(json)(json), JSON.parse(json));
  });
  fc.assert(property, runs(31, 500));
});

test('whatever other text a reader takes, it reads as the parser does', () => {
  const splinters = [...'",:[]{}\\ \n\0.-0e1xu', '', '.0', '00000000000000000', '\\u00', 'null', '"a":1,', '\u00a0'];
  const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...splinters));
  const seen = { taken: 0, declined: 0 };
  const property = fc.property(
    pairs,
    indent,
    fc.array(edit, { minLength: 20, maxLength: 20 }),
    (pair, spaces, edits) => {
      const [sample, other] = pair.map((value) => JSON.stringify(value, null, spaces));
      const reader = readerOf(sample);
      for (const [place, cut, splinter] of [[0, 0, ''], ...edits]) {
        const at = place % (other.length + 1);
        const json = other.slice(0, at) + splinter + other.slice(at + cut);
        const read = reader(json);
        seen[read === undefined ? 'declined' : 'taken']++;
        if (read === undefined) continue;
        deepStrictEqual(read, parseJson(json), json);
        expect(writeJson(read), json).toBe(writeJson(parseJson(json)));
      }
    },
  );
  fc.assert(property, runs(32, 500));
  expect(Math.min(seen.taken, seen.declined)).toBeGreaterThan((seen.taken + seen.declined) / 20);
});

test.each(['1.50', '-0', '1e2', '9007199254740993', '1e999', '01', '1.', '"\\x"', '"\t"', 'nul', '[1]', '1}{'])(
  'a reader leaves %s to the parser',
  (value) => {
    expect(readerOf('{"a":1}')(`{"a":${value}}`)).toBeUndefined();
  },
);

test('a dot in a key stands for no other character', () => {
  expect(readerOf('{"a.b":1}')('{"axb":1}')).toBeUndefined();
});

test.each([
  '{"__proto__":1}',
  '{"a\\"+fail()+\\"":1}',
  '{"a|b":1}',
  '[{"a":1},{"b":1}]',
  '[{"a":1,"b":1},{"b":1,"a":1}]',
  '[[],1]',
  '{"price":1.50}',
])('no reader is made for %s', (json) => {
  expect(readerOf(json)).toBeUndefined();
});

describe('a route that has learnt the shape of its answers', () => {
  const alter = "$.apply('body.*', (item) => { item.href = $.url(item.name); });";
  const { service, bridge } = useBridge((url) => ({
    files: {
      'api.raml': proxySpec(
        url,
        `/items: { get: { responses: { 200: { body: ${ANY}, (x-proxy-actions): { alter: "${alter}" } } } } }`,
      ),
    },
    config: { publicUrl: 'https://api.example' },
  }));
  const ask = (json) => {
    service.answer(200, json);
    return bridge.send('GET', '/items');
  };

  test('answers as before, in that shape and in others', async () => {
    for (let id = 0; id < 80; id++) {
      const { body } = await ask(`[{"name":"n${id}","id":${id}}]`);
      expect(body).toEqual([{ name: `n${id}`, id, href: `https://api.example/items/n${id}` }]);
    }
    for (const rest of ['"id":12345678901234567890', '"id":1.50', '"id":"\\n"', '"id":{"a":[]}', '"id":1,"new":2'])
      expect((await ask(`[{"name":"a",${rest}}]`)).text).toBe(
        `[{"name":"a",${rest},"href":"https://api.example/items/a"}]`,
      );
    expectProblem(await ask('[{"name":"a","id":1},]'), 502, 'service-unreadable');
  });
});
