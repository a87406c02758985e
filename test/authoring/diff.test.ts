import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compileShipped } from '#gateway/compile/compile-shipped.js';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { defaultConfig } from '#gateway/config/default-config.js';
import { comparePlans } from '#gateway/spec-diff/compare-plans.js';
import { run } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { writeFiles } from '../support/write-files.js';

const gives = (type) => `responses: { 200: { body: ${type} } }`;
const has = (properties) => `{ properties: { ${properties} } }`;
const answering = (old, next) => [gives(has(old)), gives(has(next))];
const taking = (old, next) => [`body: ${has(old)}`, `body: ${has(next)}`];
const removing = (paths) =>
  `${flow('$.reply(204)')}, responses: { 200: { (x-proxy-actions): { remove: [${paths}] }, body: ${has('a:, b:')} } }`;
const flow = (script) => `(x-proxy-flow): { service: self, script: "${script}" }`;

// Each is one route: what it was, what it is, and all that is said of it.
const EDITS = {
  'words, examples and order': [
    `description: a, ${gives(has('a:, b:'))}`,
    `description: b, ${gives(has('b: { example: x }, a:'))}`,
  ],
  'a type that gets a name': [gives(has('id: string')), gives('Named')],
  "a header's case": ['headers: { X-A: }', 'headers: { x-a: }'],
  "a scheme's name": ['securedBy: [key]', 'securedBy: [sameKey]'],
  'a script that moves': [flow('$.reply(204)'), flow('$.reply(204)')],
  'a script that changes': [flow('$.reply(204)'), flow('$.reply(200)'), 'other is answered differently by self'],
  'a renamed field': [
    ...answering('a:', 'b:'),
    'breaking response 200 body.a no longer passes',
    'exposing response 200 body.b now passes',
  ],
  'a field that may be absent': [...answering('a:', 'a?: string'), 'breaking response 200 body.a may now be absent'],
  'an answer that may be null': [
    ...answering('a: string', 'a: string | nil'),
    'breaking response 200 body.a was string, and is null | string',
  ],
  'a narrower answer': [
    ...answering('a: number', 'a: integer'),
    'other response 200 body.a was number, and is integer',
  ],
  'a narrower request': [...taking('a: number', 'a: integer'), 'breaking request body.a was number, and is integer'],
  'a wider request': [...taking('a: integer', 'a: number'), 'other request body.a was integer, and is number'],
  'a new required field': [
    ...taking('a:', 'a:, b:'),
    'exposing request body.b now passes',
    'breaking request body.b is now required',
  ],
  'a request field that becomes optional': taking('a:', 'a?: string'),
  'a lost value': [
    ...taking('a: { enum: [x, y] }', 'a: { enum: [y, z] }'),
    'breaking request body.a can no longer be "x"',
    'other request body.a can now be "z"',
  ],
  bounds: [
    ...taking('a: { minLength: 2, maxLength: 9 }', 'a: { minLength: 1, maxLength: 8 }'),
    'other request body.a has minLength 1, and had 2',
    'breaking request body.a has maxLength 8, and had 9',
  ],
  'a default': [
    'queryParameters: { n?: { default: a } }',
    'queryParameters: { n?: { default: b } }',
    'breaking request query.n has default "b", and had "a"',
  ],
  'a format': [
    ...answering('a: date-only', 'a: datetime'),
    'breaking response 200 body.a has format "date-time", and had "date"',
  ],
  any: [...answering('a: object', 'a: any'), 'exposing response 200 body.a is now any: everything in it passes'],
  'any that is closed': [
    ...taking('a: any', 'a: object'),
    'breaking request body.a was any: now only what is documented passes',
  ],
  'a pattern': [
    ...answering('xa: string', '/^x/: string'),
    'breaking response 200 body.xa may now be absent',
    'exposing response 200 body./^x/ now passes',
  ],
  'a type that holds itself': [gives('Tree'), gives('Tree2'), 'exposing response 200 body.owner now passes'],
  'a type in two places': [
    ...answering('a: Named, b: "Named[]"', 'a: More, b: "More[]"'),
    'exposing response 200 body.a.x now passes',
    'exposing response 200 body.b.*.x now passes',
  ],
  'a field that another member of a union had': [
    gives('Cat | Dog'),
    gives('Cat2 | Dog'),
    'exposing response 200 body(kind=cat).chip now passes',
  ],
  'a new member of a union': [gives('Cat'), gives('Cat | Dog'), 'exposing response 200 body(kind=dog) now passes'],
  'a media type': [
    gives(has('a:')),
    'responses: { 200: { body: { text/csv: } } }',
    'breaking response 200 body is no longer sent as application/json',
    'exposing response 200 body now passes as text/csv',
  ],
  'a body where there was none': [
    'description: a',
    `body: ${has('a:')}`,
    'exposing request body now passes as application/json',
    'breaking request body is new, and has required fields',
  ],
  statuses: [
    'responses: { 404: }',
    'responses: { 409: , 500: { body: Named } }',
    'breaking response 404 is no longer documented',
    'other response 409 is now documented',
    'exposing response 500 now passes',
  ],
  'a response header': [
    'responses: { 200: }',
    'responses: { 200: { headers: { Server: } } }',
    'exposing response 200 headers.server now passes',
  ],
  'a remove': [
    removing('body.a'),
    removing('body.b'),
    'exposing response 200 body.a is no longer removed by an action',
    'breaking response 200 body.b is now removed by an action',
    'other has other actions or scripts',
  ],
  'a key that is now needed': ['securedBy: [key, null]', 'securedBy: [key]', 'breaking now needs a key'],
  'a key that is now optional': [
    'securedBy: [key]',
    'securedBy: [key, null]',
    'exposing needs no key any more: anyone may call it',
  ],
  'a key in another place': [
    'securedBy: [key]',
    'securedBy: [basicKey]',
    'breaking no longer takes a key as a bearer token',
    'exposing now takes a key as a Basic password',
  ],
  'no longer sensitive': [
    'securedBy: [key], (x-proxy-sensitive): true',
    'securedBy: [key]',
    'exposing is no longer sensitive: a wildcard scope covers it',
  ],
  strict: [
    'securedBy: [key], (x-proxy-idempotent): true',
    'securedBy: [key], (x-proxy-strict): true',
    'breaking now refuses input that it does not document',
    'breaking no longer honours Idempotency-Key',
  ],
  'a lost binding': [flow('$.reply(204)'), 'description: a', 'breaking has no service any more: it answers 501'],
};

const HEAD = `#%RAML 1.0
title: T
mediaType: application/json
securitySchemes:
  key: { type: Pass Through, (x-proxy-auth): bearer, describedBy: { headers: { Authorization: } } }
  sameKey: { type: Pass Through, (x-proxy-auth): bearer, describedBy: { headers: { Authorization: } } }
  basicKey: { type: Pass Through, (x-proxy-auth): basic, describedBy: { headers: { Authorization: } } }
types:
  Named: { properties: { id: string } }
  More: { type: Named, properties: { x: string } }
  Tree: { properties: { kids: "Tree[]" } }
  Tree2: { properties: { kids: "Tree2[]", owner: string } }
  Pet: { discriminator: kind, properties: { kind: string } }
  Cat: { type: Pet, discriminatorValue: cat }
  Dog: { type: Pet, discriminatorValue: dog, properties: { chip: string } }
  Pet2: { discriminator: kind, properties: { kind: string } }
  Cat2: { type: Pet2, discriminatorValue: cat, properties: { chip: string } }
`;
const LOCKED = `get: { securedBy: [key], ${gives('Named')} }`;
const ROUTES = [
  `/gone: { get: }\n/users/{id}: { get: , head: }\n/locked: { ${LOCKED} }\n`,
  `/first: { get: { ${flow('$.reply(201)')} } }\n/users/{name}: { get: }\n/users/me: { get: { securedBy: [key] } }\n/locked: { ${LOCKED}, head: { responses: { 200: } } }\n`,
];

async function compile(side) {
  const routes = Object.values(EDITS).map((edit, index) => `/r${index}: { post: { ${edit[side]} } }\n`);
  const dir = writeFiles({ 'api.raml': (HEAD + ROUTES[side] + routes.join('')).replace(/(\w):,/g, '$1: ,') });
  const { plan, diagnostics } = await loadPlan({ ...defaultConfig(dir), spec: [join(dir, 'api.raml')] });
  rmSync(dir, { recursive: true });
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return plan;
}

const changes = comparePlans([await compile(0), await compile(1)]);
const words = ({ effect, place, message }) => [effect, place, message].filter(Boolean).join(' ');

test.each(Object.entries(EDITS).map(([name, [, , ...said]], index) => [name, said, index]))('%s', (_, said, index) => {
  expect(changes.filter(({ route }) => route === `POST /r${index}`).map(words)).toEqual(said);
});

test('routes come and go by their paths, whatever their parameters are called, and a HEAD is held to the GET that stood for it', () => {
  expect(
    changes.filter(({ route }) => !route.startsWith('POST')).map((each) => `${each.route}: ${words(each)}`),
  ).toEqual([
    'GET /gone: breaking is gone',
    'GET /first: exposing is new, and anyone may call it',
    'GET /users/me: exposing is new, and needs a key',
    'GET /users/me: breaking takes requests that went to GET /users/{id}',
    'HEAD /locked: exposing needs no key any more: anyone may call it',
    'HEAD /locked: breaking request headers.authorization no longer passes',
  ]);
});

test('the shipped API equals itself, and breaks each route at which a vendor is lost', async () => {
  const { plan } = await compileShipped();
  const less = plan.routes.map((route) => ({
    ...route,
    bindings: route.bindings.filter(({ service }) => service !== 'gandi'),
  }));
  const bound = plan.routes.filter(({ bindings }) => bindings.some(({ service }) => service === 'gandi'));
  expect(comparePlans([plan, structuredClone(plan)])).toEqual([]);
  expect(comparePlans([plan, { ...plan, routes: less }]).map(({ effect, route }) => `${effect} ${route}`)).toEqual(
    bound.map(({ method, path }) => `breaking ${method} ${path}`),
  );
});

test("a service's fixed parameter counts whatever it is called", async () => {
  const { plan } = await compileShipped();
  const sending = (file) => ({
    ...plan,
    services: plan.services.map((each) => ({ ...each, auth: { query: { file } } })),
  });
  expect(comparePlans([sending('a'), sending('b')])[0].message).toMatch(/^is answered differently/);
});

test('types that double at each of forty levels are compared at once, and the change is found', async () => {
  const { plan } = await compileShipped();
  const [route] = plan.routes;
  const build = (leaf) => {
    const types = [...plan.types, { kind: 'scalar', type: leaf }];
    for (let level = 0; level < 40; level++)
      types.push({
        kind: 'object',
        properties: ['a', 'b'].map((name) => ({ name, type: types.length - 1, required: false })),
      });
    return { ...plan, types, routes: [{ ...route, query: types.length - 1 }] };
  };
  expect(comparePlans([build('string'), build('number')])[0].place).toBe(`request query${'.a'.repeat(40)}`);
});

test('the exit code follows --fail-on, no secret is needed, and nothing is written', async () => {
  const api = '#%RAML 1.0\ntitle: T\n/a: { get: }\n';
  const config = `spec: api.raml\nkeys: [{ name: a, key: "\${NOT_SET}" }]`;
  const cwd = folder({
    'old.raml': api,
    'né w/api.raml': `${api}/b: { get: }\n`,
    'né w/raml-bridge.yaml': config,
    'typo.yaml': 'sepc: old.raml',
  });
  const both = await run(['diff', 'old.raml', 'né w', '--json'], { cwd });
  expect([both.code, JSON.parse(both.stdout)]).toEqual([
    2,
    {
      ok: false,
      changes: [{ effect: 'exposing', route: 'GET /b', place: '', message: 'is new, and anyone may call it' }],
    },
  ]);
  expect((await run(['diff', 'old.raml', 'né w', '--fail-on', 'breaking'], { cwd })).code).toBe(0);
  const typo = await run(['diff', 'old.raml', 'typo.yaml'], { cwd });
  expect([typo.code, typo.stderr]).toEqual([1, expect.stringMatching(/^typo.yaml has errors:.*Did you mean "spec"/s)]);
  expect(readdirSync(cwd, { recursive: true })).toHaveLength(5);
});
