import { expect, test } from 'vitest';
import { planBuilder } from './plan-builder.ts';
import { acceptor } from './valid-openapi.ts';

async function publishBody({ route, publish }, type, mediaType = 'application/json') {
  route('POST /things', { bodies: [{ mediaType, type }] });
  const document = await publish();
  const { schema } = document.paths['/things'].post.requestBody.content[mediaType];
  return { schema, named: document.components.schemas, accepts: acceptor(document, schema) };
}

test('a recursive type refers to itself, and is closed at every depth', async () => {
  const b = planBuilder();
  const children = b.type({ kind: 'array', items: b.plan.types.length + 1 });
  const { schema, accepts } = await publishBody(
    b,
    b.object({ name: b.string, 'children?': children }, { name: 'Tree' }),
  );
  expect(schema).toEqual({ $ref: '#/components/schemas/Tree' });
  expect(accepts({ name: 'a', children: [{ name: 'b', children: [{ name: 'c' }] }] })).toBe(true);
  expect(accepts({ name: 'a', children: [{ name: 'b', secret: 1 }] })).toBe(false);
  expect(accepts({ children: [] })).toBe(false);
});

test('a chain of ten thousand named types does not overflow the stack', async () => {
  const b = planBuilder();
  let last = b.string;
  for (let index = 0; index < 10_000; index++) last = b.object({ next: last }, { name: `T${index}` });
  b.route('POST /things', { bodies: [{ mediaType: 'application/json', type: last }] });
  expect(Object.keys((await b.publish()).components.schemas)).toHaveLength(10_000);
});

test('names that OpenAPI does not allow are changed, and stay apart', async () => {
  const b = planBuilder();
  const names = ['lib.Order', 'a/b', 'a b', 'Café', '注文', '顧客', '__proto__'];
  const fields = names.map((name, index) => [`f${index}`, b.object({ [`own${index}`]: b.string }, { name })]);
  const { named, accepts } = await publishBody(b, b.object(Object.fromEntries(fields)));
  expect(Object.keys(named).sort()).toEqual(['Cafe', '_', '__2', '__proto__', 'a_b', 'a_b_2', 'lib.Order']);
  expect(accepts(Object.fromEntries(names.map((_, index) => [`f${index}`, { [`own${index}`]: 'x' }])))).toBe(true);
});

test('a type that no route uses is not published', async () => {
  const b = planBuilder();
  b.object({ cost: b.integer }, { name: 'Internal' });
  expect((await publishBody(b, b.object({}, { name: 'Used' }))).named).toEqual({ Used: expect.anything() });
});

test('a union with a discriminator maps each value to its member', async () => {
  const b = planBuilder();
  const member = (name, value, field) =>
    b.object({ kind: b.string, [field]: b.string }, { name, discriminator: { property: 'kind', value } });
  const inner = b.type({ kind: 'union', members: [member('Card', 'card', 'pan?')] });
  const payment = b.type({ kind: 'union', members: [inner, member('Bank', 'bank', 'iban?')] });
  const { schema, accepts } = await publishBody(b, payment);
  expect(schema.discriminator).toEqual({
    propertyName: 'kind',
    mapping: { card: '#/components/schemas/Card', bank: '#/components/schemas/Bank' },
  });
  expect(accepts({ kind: 'card' })).toBe(true);
  expect(accepts({ kind: 'bank', iban: 'x' })).toBe(true);
  expect(accepts({ kind: 'card', iban: 'x' })).toBe(false);
});

test('a union accepts a value that fits several members, even if it contains itself', async () => {
  const b = planBuilder();
  const members = [
    b.object({ 'a?': b.string }),
    b.object({ 'b?': b.string }),
    b.type({ kind: 'scalar', type: 'null' }),
  ];
  const loop = b.type({ kind: 'union', name: 'Loop', members: [...members, b.plan.types.length] });
  const { accepts } = await publishBody(b, loop);
  expect([{}, { b: 'x' }, null, { c: 'x' }].map((value) => accepts(value))).toEqual([true, true, true, false]);
});

test('only a pattern, `additional` or `any` opens an object', async () => {
  const b = planBuilder();
  const body = b.object({
    'notes?': b.object({}, { patterns: [{ pattern: '^note-', type: b.string }] }),
    'counts?': b.object({}, { additional: b.integer }),
    'free?': b.type({ kind: 'any' }),
    'bare?': b.type({ kind: 'array', items: b.type({ kind: 'untyped' }) }),
  });
  const { accepts } = await publishBody(b, body);
  expect(accepts({ notes: { 'note-1': 'x' }, counts: { a: 1 }, free: { a: { b: 1 } }, bare: [1, 'x', {}] })).toBe(true);
  expect(accepts({ notes: { other: 'x' } })).toBe(false);
  expect(accepts({ counts: { a: 'x' } })).toBe(false);
  expect(accepts({ bare: [{ a: 1 }] })).toBe(false);
});

test('facets carry over, but not those that would change references or show an annotation', async () => {
  const b = planBuilder();
  const shown = { description: 'Years.', minimum: 1, enum: [1, 2], examples: [2] };
  const facets = { ...shown, $id: 'http://stockroom.internal/years', 'x-proxy-actions': { alter: 'x' } };
  const { schema } = await publishBody(b, b.type({ kind: 'scalar', type: 'integer', facets }));
  expect(schema).toEqual({ type: 'integer', ...shown });
});

test.each([
  ['image/*', { kind: 'scalar', type: 'file' }, { type: 'string', format: 'binary' }],
  ['application/pdf', { kind: 'untyped' }, { type: 'string', format: 'binary' }],
  ['text/csv', { kind: 'any' }, { type: 'string' }],
  ['application/json', { kind: 'object', properties: [] }, { type: 'object', additionalProperties: false }],
])('a body of %s shows what passes of it', async (mediaType, node, expected) => {
  const b = planBuilder();
  expect((await publishBody(b, b.type(node), mediaType)).schema).toEqual(expected);
});
