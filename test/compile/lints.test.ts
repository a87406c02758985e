import { expect, test } from 'vitest';
import { formatDiagnostic } from '#gateway/files/diagnostic.js';
import { BOUND, compile, EXTENSION, lines } from './project.ts';

const API = `#%RAML 1.0
title: T
mediaType: application/json
securitySchemes: { key: { type: Pass Through, describedBy: { headers: { Authorization: string } } } }
securedBy: [key]
traits: { shared: { description: Shared. } }
types:
  Cat: { properties: { lives: integer } }
  Item: { properties: { name: string, pet: Cat | string, parts: "Item[]", tags: { properties: { /^x-/: string } } } }
/items/{id}:
  post:
    is: [shared]
    queryParameters: { search: string, owner: Cat }
    headers: { X-Trace: string, Accept: string }
    body: Item
    responses: { 200: { headers: { Total: integer }, body: "Item[]" }, 204: }
/other:
  get: { is: [shared] }
`;

async function found(files) {
  const result = await compile(files);
  expect(lines(result)).toEqual([]);
  return result.diagnostics.filter(({ rule }) => rule).map((d) => `${d.rule} ${d.file}:${d.line}:${d.column}`);
}
const extended = (text, more = {}) => ({ 'api.raml': API, 'b.raml': `${EXTENSION}${BOUND}${text}\n`, ...more });
const request = (actions) => extended(`/items/{id}: { post: { (x-proxy-actions): { ${actions} } } }`);
const response = (actions, status = 200) =>
  extended(`/items/{id}: { post: { responses: { ${status}: { (x-proxy-actions): { ${actions} } } } } }`);
const rules = async (files) => (await found(files)).map((each) => each.split(' ')[0]);

test.each([
  ['rename: { body.*.title: nmae }', true],
  ['rename: { body.title: name }', true],
  ['rename: { body.*.a: body.*.pet.legs }', true],
  ['rename: { body.*.tags.a: y-a }', true],
  ['rename: { headers.x-total: count }', true],
  ['rename: { body.total: query.total }', true],
  ['rename: { $..title: nmae }', true],
  ['rename: { body.*.title: nmae }, alter: "$.body[0].name += 1"', true],
  ['rename: { body.*.title: name }', false],
  ['rename: { body.*.parts.*.parts.0.title: name }', false],
  ['rename: { body.*.a: body.*.pet.lives }', false],
  ['rename: { body.*.tags.a: x-a }', false],
  ['rename: { headers.x-total: TOTAL }', false],
  ['rename: { body.data: body }', false],
  ['rename: { $..title: name }', false],
  ['rename: { body.*.title: passing, body.*.passing: name }', false],
  ['rename: { body.data.*.title: name, body.data: body }', false],
  ['rename: { body.*.title: raw }, alter: "$.body[0].name = $.body[0].raw"', false],
  ['rename: { body.data.*.title: name }, alter: "$.body = $.body.data"', false],
])("a response's %s is dropped: %s", async (actions, warns) => {
  expect(await rules(response(actions))).toEqual(warns ? ['dropped-rename'] : []);
});

test('a rename in a response with no body is dropped', async () => {
  expect(await rules(response('rename: { body.a: name }', 204))).toEqual(['dropped-rename']);
});

test.each([
  ['rename: { query.serach: q }', true],
  ['rename: { body.pet.legs: l }', true],
  ['rename: { params.key: query.k }', true],
  ['rename: { headers.x-other: y }', true],
  ['rename: { headers.accept: x-accept }', true],
  ['rename: { query.q: r }, set: { query.q: 1 }', true],
  ['rename: { query.search: q, "query.owner[lives]": l, headers.X-TRACE: t, body.parts.*.pet.lives: l }', false],
  ['rename: { query.search: q, query.q: body.q }', false],
  ['rename: { body: body.item, body.item.name: title }', false],
  ['rename: { $..name: title }', false],
])("a request's %s finds nothing: %s", async (actions, warns) => {
  expect(await rules(request(actions))).toEqual(warns ? ['unused-rename'] : []);
});

test("a trait's rename is reported once, and only if no route has the name", async () => {
  const trait = (from) => extended(`traits: { shared: { (x-proxy-actions): { rename: { ${from}: q } } } }`);
  expect(await found(trait('query.search'))).toEqual([]);
  expect(await found(trait('query.serach'))).toEqual(['unused-rename b.raml:5:52']);
});

test('an open type is reported where it is written, once, if a filtered body or the query uses it', async () => {
  const api = `#%RAML 1.0
title: T
${BOUND}types:
  Unused: any
  Meta: { properties: { extra: "any[]" } }
  Bag: { type: object, additionalProperties: true }
  Closed: { additionalProperties: true, properties: { a: string } }
  Fine: any # raml-bridge-allow open-any
  Schema: !include s.json
/a:
  get:
    queryString: any
    responses: { 200: { body: { application/json: Meta | Bag | Closed | Fine | Schema } } }
/b:
  get:
    queryParameters: { q: any }
    responses: { 200: { body: { application/json: Meta, image/png: any, text/plain: any } } }
`;
  const schema = `{"properties": {"a": {"additionalProperties": true},
"$comment": {"description": "raml-bridge-allow open-any"},
"b": {"type": "any"}}}`;
  expect((await found({ 'api.raml': api, 's.json': schema })).sort()).toEqual([
    'open-any api.raml:14:18',
    'open-any api.raml:7:32',
    'open-any api.raml:8:46',
    'open-any s.json:1:47',
  ]);
});

test('a write is reported unless it is secured, said to be open, a read, or passes credentials on', async () => {
  const api = `#%RAML 1.0
title: T
${BOUND}/a:
  get:
  delete:
  put: { securedBy: [null] }
  patch: { headers: { X-Api-Key: string } }
  post: { (x-proxy-target): { safe: true } }
/b:
  # raml-bridge-allow secret, unsecured-write
  post:
  put:
`;
  expect(await found({ 'api.raml': api })).toEqual(['unsecured-write api.raml:7:3', 'unsecured-write api.raml:14:3']);
  expect(await found({ 'api.raml': `${api}# raml-bridge-allow-file unsecured-write` })).toEqual([]);
});

const SECRET = 'q7Hd92kLm3Xz81Pw5Tn6';
const auth = (text) => ({
  'api.raml': API,
  'b.raml': `${EXTENSION}(x-proxy-services): { a: { credentials: [token], auth: { ${text} } } }\n`,
});

test.each([
  ['a set header', request(`set: { headers.Authorization: Bearer ${SECRET} }`)],
  ['a field of a set object', request(`set: { body.login: { clientSecret: ${SECRET} } }`)],
  ['a bearer token', auth(`bearer: ${SECRET}`)],
  ['a password', auth(`basic: { user: me, password: ${SECRET} }`)],
  ['a key in the query', auth(`query: { api_key: ${SECRET} }`)],
  ['a script', request(`alter: "$.headers['x-api-key'] = '${SECRET}'"`)],
  ['an included script', { ...request('alter: !include a.js'), 'a.js': `$.headers.a = 'Bearer ${SECRET}';` }],
  ['a comment', extended(`# ${'ghp'}_${SECRET}`)],
  ['a URL', extended(`# postgres://me:${SECRET}@db.example/a`)],
])('a secret in %s is reported, and not quoted', async (_name, files) => {
  const diagnostics = (await compile(files)).diagnostics.filter(({ rule }) => rule);
  expect(diagnostics.map(({ rule }) => rule)).toEqual(['secret']);
  expect(formatDiagnostic(diagnostics[0]) + JSON.stringify(diagnostics)).not.toContain(SECRET);
});

test('templates, constants, page tokens and placeholders are no secrets', async () => {
  expect(await found(auth('basic: { user: "{token}", password: X }, headers: { X-Token: "a {token}" }'))).toEqual([]);
  expect(await found(request('set: { query.page_token: first-page-1, body.auth: true }'))).toEqual([]);
  expect(await found(extended(`# https://user:password@host ${'ghp'}_xxxxxxxxxxxxxxxxxxxx1`))).toEqual([]);
});

test("an error on a secret's line does not quote it either", async () => {
  const result = await compile(request(`set: { headers.x-token: ${SECRET} }, remve: a`));
  expect(lines(result)).toEqual([expect.stringContaining('remve')]);
  expect(JSON.stringify(result)).not.toContain(SECRET);
});

test('a misspelt rule in an allowance is a warning', async () => {
  expect(lines(await compile(extended('# raml-bridge-allow open-ayn')), 'warning')).toEqual([
    'b.raml:5:3 There is no rule "open-ayn" to allow. Did you mean "open-any"?',
  ]);
});
