import { beforeAll, expect, test } from 'vitest';
import { BOUND, bodyOf, compile, lines, routeOf } from './project.ts';

const string = { type: 'string' };
const object = (properties, rest) => ({ type: 'object', properties, ...rest });

const CASES = [
  ['{} is untyped', object({ a: {}, b: true, c: false }), '{a?:untyped,b?:untyped}'],
  ['an object opens nothing by default', { type: 'object' }, '{}'],
  ['additionalProperties opens a map', { additionalProperties: true }, '{*:any}'],
  ['a schema types that map', { type: 'object', additionalProperties: object({ a: string }) }, '{*:{a?:string}}'],
  ['but not beside properties', object({ a: string }, { additionalProperties: true }), '{a?:string}'],
  ['nor beside those of an allOf', { allOf: [{ additionalProperties: true }, object({ a: string })] }, '{a?:string}'],
  ['patternProperties open their keys', { patternProperties: { '^x-': string } }, '{/^x-/:string}'],
  [
    'allOf joins its parts, and one may require what another declares',
    { allOf: [object({ a: string }), object({ b: string }), { required: ['a'] }] },
    '{a:string,b?:string}',
  ],
  [
    'oneOf adds to the properties beside it',
    object({ id: string }, { oneOf: [object({ a: string }), object({ b: string })] }),
    '{id?:string,a?:string}|{id?:string,b?:string}',
  ],
  [
    'an anyOf of mere requirements changes nothing',
    object({ a: string }, { anyOf: [{ required: ['a'] }] }),
    '{a?:string}',
  ],
  ['a list of types is a union', { type: ['object', 'null'], properties: { a: string } }, '{a?:string}|null'],
  ['a tuple takes any of its items', { type: 'array', items: [string, object({ a: string })] }, '[string|{a?:string}]'],
  [
    'so does one of 2020-12',
    { $schema: 'https://json-schema.org/draft/2020-12/schema', prefixItems: [string], items: { type: 'number' } },
    '[string|number]',
  ],
  [
    'draft 3 has extends, required flags and any',
    { extends: object({ a: { ...string, required: true } }), properties: { b: { type: 'any' } } },
    '{a:string,b?:any}',
  ],
  [
    '$defs, anchors and escaped pointers resolve',
    object(
      { a: { $ref: '#/$defs/a~1b' }, b: { $ref: '#mark' } },
      { $defs: { 'a/b': string, c: { $anchor: 'mark', type: 'number' } } },
    ),
    '{a?:string,b?:number}',
  ],
  ['a $ref resolves from its own file', { $ref: 'common/my%20order.json' }, '{price?:{cents?:integer}}'],
  ['files may refer to each other', { $ref: 'ping.json' }, '{pong?:{ping?:^ping}}'],
  [
    'a URL beside the $id of the schema is a file beside it',
    { $id: 'https://schemas.example/v1/x.json', items: { $ref: 'https://schemas.example/v1/ping.json' } },
    '[{pong?:{ping?:^ping}}]',
  ],
  ['__proto__ is a property', '{"properties": {"__proto__": {"type": "string"}}}', '{__proto__?:string}'],
];

const route = (name, type) => `/${name}:\n  post:\n    body:\n      application/json:\n        type: ${type}\n`;
const text = (schema) => (typeof schema === 'string' ? schema : JSON.stringify(schema, null, 2));

let plan = {};
beforeAll(async () => {
  const routes = CASES.map((_, index) => route(`case${index}`, `!include schemas/case${index}.json`)).join('');
  const result = await compile({
    'api.raml': `#%RAML 1.0\ntitle: Schemas\n${BOUND}types:
  Tree: |
    { "properties": { "kids": { "items": { "$ref": "#" } },
      "size": { "type": "number", "minimum": 0, "exclusiveMinimum": true, "title": "Size", "x-proxy-note": 1 } } }
${routes}${route('tree', 'Tree')}${route('part', '!include schemas/common/money.json#/definitions/Money')}`,
    ...Object.fromEntries(CASES.map(([, schema], index) => [`schemas/case${index}.json`, text(schema)])),
    'schemas/common/my order.json': text(object({ price: { $ref: 'money.json#/definitions/Money' } })),
    'schemas/common/money.json': text({ definitions: { Money: object({ cents: { type: 'integer' } }) } }),
    'schemas/ping.json': text(object({ pong: { $ref: 'pong.json' } })),
    'schemas/pong.json': text(object({ ping: { $ref: 'ping.json#' } })),
  });
  expect(result.diagnostics.filter(({ rule }) => !rule)).toEqual([]);
  plan = result.plan;
});

test.each(CASES.map((each, index) => [each[0], index, each[2]]))('%s', (_, index, expected) => {
  expect(bodyOf(plan, `POST /case${index}`)).toBe(expected);
});

test('an include may point into a schema', () => {
  expect(bodyOf(plan, 'POST /part')).toBe('{cents?:integer}');
});

test('an inline schema may refer to itself, and keeps its facets in their 2020-12 form', () => {
  expect(bodyOf(plan, 'POST /tree')).toBe('{kids?:[^Tree],size?:number}');
  const [, size] = plan.types[routeOf(plan, 'POST /tree').bodies[0].type].properties;
  expect(plan.types[size.type].facets).toEqual({ exclusiveMinimum: 0, title: 'Size' });
});

test('a $ref that cannot be followed, and broken JSON, are errors where they stand', async () => {
  const result = await compile({
    'api.raml': `#%RAML 1.0\ntitle: Broken\ntypes:\n  A: !include a.json\n  B: !include b.json\n  C: |\n    {\n      "type": object\n    }\n`,
    'a.json': `{ "properties": {
  "url": { "$ref": "http://127.0.0.1:1/x.json" },
  "out": { "$ref": "../outside.json" },
  "gone": { "$ref": "bb.json" },
  "typo": { "$ref": "#/definitions/Mony" }
}, "definitions": { "Money": {} } }`,
    'b.json': '{ "allOf": [{ "$ref": "#" }] }',
  });
  expect(result.plan).toBeUndefined();
  expect(lines(result).sort()).toEqual([
    expect.stringMatching(/^a.json:2:20 .* is a URL/),
    expect.stringMatching(/^a.json:3:20 "..\/outside.json" is outside .*includeRoots/),
    'a.json:4:21 The file "bb.json" does not exist. Did you mean "b.json"?',
    expect.stringMatching(/^a.json:5:21 .*Did you mean "Money"/),
    'api.raml:5:3 The type "B" is defined in terms of itself',
    'api.raml:8:15 Invalid JSON: invalid symbol',
  ]);
});
