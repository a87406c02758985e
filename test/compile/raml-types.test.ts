import { beforeAll, expect, test } from 'vitest';
import { BOUND, bodyOf, compile, EXTENSION, lines, routeOf } from './project.ts';

const TYPES = `
  Pet: { discriminator: kind, properties: { kind: string } }
  Cat: { type: Pet, properties: { lives: integer } }
  Dog: { type: Pet, discriminatorValue: dog, properties: { bark: string } }
  Named: { properties: { name: string } }
  Aged: { properties: { age?: integer } }
  Open: { type: object, additionalProperties: true }
  Anything: any
  Node: { properties: { next?: Node, children: "Node[]" } }
  Labelled: { type: Node, properties: { label: string, next?: Labelled } }
  Holder: { properties: { pet: Cat | Dog, extra: any, inner: { properties: { a: string } }, maybe: Named? } }
  Stamp: { type: datetime, description: When., displayName: Time, example: "2016-02-28T16:41:41.090Z" }
  N0: Named?
${Array.from({ length: 12 }, (_, n) => `  N${n + 1}: { properties: { a: "N${n}?", b: "N${n}?" } }`).join('\n')}`;

const CAT = '<kind=Cat>{kind:string,lives:integer}';
const DOG = '<kind=dog>{kind:string,bark:string}';

const CASES = [
  ['an explicit any opens', 'any', 'any'],
  ['a name for any opens', 'Anything', 'any'],
  ['a bare object opens nothing', 'object', '{}'],
  ['the items of a bare array are untyped', 'array', '[untyped]'],
  ['additionalProperties opens an object with no properties', 'Open', '{*:any}'],
  ['but not one with properties', '{ additionalProperties: true, properties: { a: string } }', '{a:string}'],
  ['nor one that inherits properties', '{ type: Named, additionalProperties: true }', '{name:string}'],
  ['nor a subtype that adds some', '{ type: Open, properties: { a: string } }', '{a:string}'],
  ['nor a mix with a closed type', '{ type: [Named, Open] }', '{name:string}'],
  ['a pattern property opens its keys', '{ properties: { /^x-/: string, //: number } }', '{/^x-/:string,//:number}'],
  ['several parents give all their properties', '{ type: [Named, Aged] }', '{name:string,age?:integer}'],
  ['a discriminator is inherited, and defaults to the name', 'Cat | Dog', `${CAT}|${DOG}`],
  [
    'a subtype of a union adds to each member',
    '{ type: Cat | Dog, properties: { id: string } }',
    '<kind=Cat>{kind:string,lives:integer,id:string}|<kind=dog>{kind:string,bark:string,id:string}',
  ],
  [
    'a union among several parents keeps its discriminators',
    '{ type: [Cat | Dog, Named] }',
    '<kind=Cat>{kind:string,lives:integer,name:string}|<kind=dog>{kind:string,bark:string,name:string}',
  ],
  [
    'an overriding property narrows a union or an any, and adds to an object',
    '{ type: Holder, properties: { pet: Cat, extra: Named, inner: { properties: { b: string } } } }',
    `{pet:${CAT},extra:{name:string},inner:{a:string,b:string},maybe:{name:string}|null}`,
  ],
  ['a type may hold itself', 'Node', '{next?:^Node,children:[^Node]}'],
  ['expressions nest', '"(Named | string[])[][]"', '[[{name:string}|[string]]]'],
  ['items may be declared inline', '{ items: { properties: { a: nil } } }', '[{a:null}]'],
  ['a property with no type is a string', '{ properties: { a: , b: { description: B } } }', '{a:string,b:string}'],
  [
    'odd names are just names',
    '{ properties: { __proto__: string, constructor?: string, "filter[name]": string, type: string } }',
    '{__proto__:string,constructor?:string,filter[name]:string,type:string}',
  ],
  [
    'beside required, a question mark is part of the name',
    '{ properties: { a?: { required: true }, b??: string, c: { required: false } } }',
    '{a?:string,b??:string,c?:string}',
  ],
  ['an untyped JSON body has no fields', '{ description: Who knows. }', '{}'],
];

const route = (name, type) => `/${name}:\n  post:\n    body:\n      application/json: ${type}\n`;
const annotate = (name) =>
  `/${name}:\n  post:\n    body:\n      application/json:\n        (x-proxy-actions): { remove: [body.x] }\n`;

let result = {};
let plan = {};
beforeAll(async () => {
  const routes = [
    ...CASES.map(([, type], index) => route(`case${index}`, type)),
    route('inline', '{ properties: { a: string } }'),
    route('described', '{ properties: { a: string } }'),
    route('any', '{ type: any }'),
    route('grown', 'Aged'),
    route('nullable', 'N12'),
    route('labelled', 'Labelled'),
    route(
      'facets',
      `{ properties: { at: Stamp, day: date-only, n: { type: integer, minimum: 1, enum: [1, 2], default: 1 } },
          examples: { one: { description: First., value: '{"at": "2016-02-28T16:41:41Z", "day": "2016-02-28", "n": 1}' } } }`,
    ),
    '/xml:\n  post:\n    body:\n      application/xml: Named\n      text/plain: string\n      image/*:\n',
  ];
  result = await compile({
    'api.raml': `#%RAML 1.0\ntitle: Types\ntypes:${TYPES}\n${routes.join('')}`,
    'bridge.raml': EXTENSION + BOUND + annotate('inline') + annotate('any'),
    'more.raml': `${EXTENSION}${route('described', '{ description: More. }')}${route('grown', '{ properties: { b: string } }')}`,
  });
  expect(lines(result)).toEqual([]);
  plan = result.plan;
});

test.each(CASES.map((each, index) => [each[0], index, each[2]]))('%s', (_, index, expected) => {
  expect(bodyOf(plan, `POST /case${index}`)).toBe(expected);
});

test('a question mark beside required stays in the name, which is then required', () => {
  const index = CASES.findIndex(([name]) => name.startsWith('beside required'));
  const { properties } = plan.types[routeOf(plan, `POST /case${index}`).bodies[0].type];
  expect(properties.map(({ name, required }) => [name, required])).toEqual([
    ['a?', true],
    ['b?', false],
    ['c', false],
  ]);
});

test('an extension that annotates or describes an inline body leaves it closed, and an any open', () => {
  expect(bodyOf(plan, 'POST /inline')).toBe('{a:string}');
  expect(bodyOf(plan, 'POST /described')).toBe('{a:string}');
  expect(bodyOf(plan, 'POST /any')).toBe('any');
});

test('an extension adds a field by documenting it', () => {
  expect(bodyOf(plan, 'POST /grown')).toBe('{age?:integer,b:string}');
});

test('nullable types are shared, not expanded', () => {
  expect(plan.types.filter(({ name }) => /^N\d/.test(name ?? ''))).toHaveLength(13);
  expect(plan.types.length).toBeLessThan(150);
});

test('overriding a recursive property ends, in a cycle with a name', () => {
  const rest = 'children:[{next?:^Node,children:[^Node]}],label:string';
  expect(bodyOf(plan, 'POST /labelled')).toBe(`{next?:{next?:^Labelled_nested,${rest}},${rest}}`);
});

test('facets and examples are carried as JSON Schema keywords', () => {
  const [body] = routeOf(plan, 'POST /facets').bodies;
  expect(plan.types[body.type].properties.map(({ type }) => plan.types[type].facets)).toEqual([
    { format: 'date-time', description: 'When.', title: 'Time', examples: ['2016-02-28T16:41:41.090Z'] },
    { format: 'date' },
    { minimum: 1, enum: [1, 2], default: 1 },
  ]);
  expect(body.examples).toEqual([
    { name: 'one', description: 'First.', value: { at: '2016-02-28T16:41:41Z', day: '2016-02-28', n: 1 } },
  ]);
});

test('an untyped JSON body and an XML body with fields are the only warnings', () => {
  expect(lines(result, 'warning')).toEqual([
    expect.stringMatching(/^api.raml:\d+:7 The application\/json body has no type/),
    expect.stringMatching(/^api.raml:\d+:7 The application\/xml body is not filtered/),
  ]);
});
