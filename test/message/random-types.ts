import fc from 'fast-check';

// Types in a model of the tests' own, with their RAML, their values and what the whitelist should keep of those.
// A named type is `{ name, fields, parent?, pattern?, tagged? }`; anything else has a `kind`.

const KEYS = ['a', 'b', 'c', 'id', 'name', 'length'];
const STRANGERS = ['secret', 'constructor', 'A', 'toString', '__proto__', 'x-1', 'x-2', 'ax-', '0', ''];
const NAMED = 12;
const index = fc.nat(NAMED - 1);
const fieldsOf = (type) => fc.dictionary(fc.constantFrom(...KEYS), type, { minKeys: 1, maxKeys: 4 });
const kind = (name, more = {}) => fc.record({ kind: fc.constant(name), ...more });
const scalar = kind('scalar');
const ref = kind('ref', { to: index });

const { reference } = fc.letrec((tie) => ({
  reference: fc.oneof(
    { maxDepth: 2 },
    scalar,
    ref,
    kind('any'),
    kind('array', { items: fc.oneof(scalar, ref) }),
    kind('union', {
      members: fc.array(fc.oneof(scalar, ref, ref, kind('array', { items: ref })), { minLength: 2, maxLength: 3 }),
    }),
    kind('union', {
      members: fc.uniqueArray(kind('ref', { to: fc.nat(2) }), { minLength: 2, selector: ({ to }) => to }),
    }),
    kind('object', { fields: fieldsOf(tie('reference')) }),
  ),
}));

const { schema } = fc.letrec((tie) => ({
  schema: fc.oneof(
    { maxDepth: 2 },
    scalar,
    kind('root'),
    kind('array', { items: tie('schema') }),
    kind('object', { fields: fieldsOf(tie('schema')) }),
  ),
}));

/** The first three types share a discriminator. Later ones may inherit from an earlier one that has none. */
export function randomFamily(seed, prefix) {
  const drawn = fc.record({
    fields: fieldsOf(reference),
    pattern: fc.option(fc.oneof(scalar, ref), { freq: 2 }),
    parent: index,
  });
  const types = [];
  for (const [at, { fields, pattern, parent }] of fc.sample(drawn, { seed, numRuns: NAMED }).entries()) {
    const base = parent >= 3 ? types[parent] : undefined;
    const own = Object.entries(fields).filter(([key]) => !(base && Object.hasOwn(base.fields, key)));
    types.push({
      kind: 'object',
      name: `${prefix}${at}`,
      tagged: at < 3,
      base,
      own,
      ownPattern: base?.pattern ? undefined : pattern,
      pattern: base?.pattern ?? pattern,
      fields: { ...base?.fields, ...Object.fromEntries(own), ...(at < 3 && { tag: { kind: 'scalar' } }) },
    });
  }
  const root = {
    kind: 'object',
    name: `${prefix}Schema`,
    fields: fc.sample(fieldsOf(schema), { seed, numRuns: 1 })[0],
  };
  const [union, tagged] = [
    [3, 7, 11],
    [0, 1, 2],
  ].map((ids) => ({ kind: 'union', members: ids.map((to) => ({ kind: 'ref', to })) }));

  const resolve = (type) => (type.kind === 'ref' ? types[type.to] : type.kind === 'root' ? root : type);
  const expression = (type) => {
    if (type.kind === 'union') return [...new Set(type.members.map(expression))].join(' | ');
    if (type.kind === 'array') return `${expression(type.items)}[]`;
    return resolve(type).name ?? (type.kind === 'any' ? 'any' : 'string');
  };
  const properties = (entries) => Object.fromEntries(entries.map(([key, type]) => [`${key}?`, inline(type)]));
  const inline = (type) =>
    type.kind === 'object' ? { properties: properties(Object.entries(type.fields)) } : expression(type);
  const declarations = Object.fromEntries([
    [`${prefix}Tagged`, { discriminator: 'tag', properties: { tag: 'string' } }],
    [root.name, JSON.stringify({ $schema: 'http://json-schema.org/draft-04/schema#', ...toSchema(root) })],
    ...types.map(({ name, tagged, base, own, ownPattern }) => [
      name,
      {
        type: tagged ? `${prefix}Tagged` : (base?.name ?? 'object'),
        properties: { ...properties(own), ...(ownPattern && { '/^x-/': expression(ownPattern) }) },
      },
    ]),
  ]);

  const alternatives = (type) => (type.kind === 'union' ? type.members.map(resolve) : [resolve(type)]);
  const bodies = [...types.slice(-3), root, union, tagged, { kind: 'array', items: { kind: 'ref', to: 5 } }];
  return {
    declarations,
    bodies: bodies.map((type) => ({
      raml: expression(type),
      value: fc
        .infiniteStream(fc.noBias(fc.nat(9999)))
        .map((dice) => draw(type, alternatives, () => dice.next().value, 0)),
      keep: (value) => keep(value, alternatives(type), alternatives),
    })),
  };
}

function toSchema(type) {
  if (type.kind === 'root') return { $ref: '#' };
  if (type.kind === 'scalar') return { type: 'string' };
  if (type.kind === 'array') return { type: 'array', items: toSchema(type.items) };
  const properties = Object.fromEntries(Object.entries(type.fields).map(([key, field]) => [key, toSchema(field)]));
  return { type: 'object', properties };
}

/** Mostly what the type says, with strangers among the keys and now and then a wrong shape. */
function draw(declared, alternatives, roll, depth) {
  const pick = (list) => list[roll() % list.length];
  const stray = () =>
    pick([{ kind: 'scalar' }, { kind: 'object', fields: {} }, { kind: 'array', items: { kind: 'any' } }]);
  let type = pick(alternatives(declared));
  if (type.kind === 'any' || (depth > 0 && roll() % 8 === 0)) type = stray();
  if (type.kind === 'scalar' || depth > 3) return pick([null, true, 7, -1.5, 'text', '']);
  if (type.kind === 'array')
    return Array.from({ length: roll() % 3 }, () => draw(type.items, alternatives, roll, depth + 1));
  const keys = [...Object.keys(type.fields), pick(KEYS), pick(STRANGERS), pick(STRANGERS)];
  const entries = keys.map((key) => [key, draw(typeAt(type, key) ?? stray(), alternatives, roll, depth + 1)]);
  return Object.fromEntries(type.tagged && roll() % 4 > 0 ? [...entries, ['tag', type.name]] : entries);
}

function typeAt({ fields, pattern }, key) {
  if (Object.hasOwn(fields, key)) return fields[key];
  return key.startsWith('x-') ? pattern : undefined;
}

/** The oracle: what the manual says is left of a value that may be any of `types`. */
function keep(value, types, alternatives) {
  if (value === null || typeof value !== 'object' || types.some((type) => type.kind === 'any')) return value;
  const fitting = types.filter((type) => type.kind === (Array.isArray(value) ? 'array' : 'object'));
  if (fitting.length === 0) return undefined;
  if (Array.isArray(value)) {
    const items = fitting.flatMap((type) => alternatives(type.items));
    return value.map((item) => keep(item, items, alternatives)).filter((item) => item !== undefined);
  }
  const named = fitting.filter((type) => type.tagged && type.name === value.tag);
  const entries = Object.entries(value).map(([key, field]) => {
    const declared = (named.length > 0 ? named : fitting).flatMap((type) => typeAt(type, key) ?? []);
    return [key, declared.length > 0 ? keep(field, declared.flatMap(alternatives), alternatives) : undefined];
  });
  return Object.fromEntries(entries.filter(([, kept]) => kept !== undefined));
}

/** As it stands in a Plan. `properties` maps each name to the index of its type. */
export const objectType = (properties, more = {}) => ({
  kind: 'object',
  properties: Object.entries(properties).map(([name, type]) => ({ name, type, required: false })),
  ...more,
});
