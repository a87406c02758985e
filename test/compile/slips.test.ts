import { expect, test } from 'vitest';
import { BOUND, compile, lines } from './project.ts';

const API = `#%RAML 1.0
title: Notes
/notes/{id}:
  put:
    body: { application/xml: }
    responses: { 200: { body: { text/csv: } } }
`;

/** The text stands on the method, and starts at line 7, column 5 of a.raml. */
async function warnings(text, bound = BOUND) {
  const extension = `#%RAML 1.0 Extension\nextends: api.raml\n${bound}/notes/{id}:\n  put:\n${text.replace(/^/gm, '    ')}\n`;
  const compiled = await compile({ 'api.raml': API, 'a.raml': extension });
  expect(lines(compiled)).toEqual([]);
  return lines(compiled, 'warning');
}
const actions = (text) => `(x-proxy-actions):\n  ${text.replaceAll('\n', '\n    ')}`;
const ON_ANSWER = 'responses: { 200: { (x-proxy-actions): { remove: [body.secret] } } }';

test.each([
  [actions('set: { headers.Host: a }'), /^a.raml:8:14 The header "host" is the gateway's own.*baseUrl/],
  [actions('rename: { query.q: headers.connection }'), /"connection" is the gateway's own/],
  [actions('rename: { headers.x-id: X-Request-Id }'), /"x-request-id" is the gateway's own/],
  ['(x-proxy-target): { path: "/n/:id" }', /sends ":id" as it stands.*write \{id\}/],
  [actions('alter: |\nfunction alter($) { $.body = 1; }'), /^a.raml:9:9 .*a function that nothing calls/],
  [actions('alter: |\n($) => { $.body = 1; }'), /a function that nothing calls/],
  [actions("alter: |\n'use strict';\nmodule.exports = function ($) {};"), /a function that nothing calls/],
  ['(x-proxy-flow): |\n  const flow = async () => $.reply(200);', /a function that nothing calls/],
  [actions('alter: $.query.a = 1; // one\n$.query.b = 2;'), /^a.raml:8:29 YAML joins these lines/],
  [actions('alter: >\n// one\n$.query.b = 2;'), /YAML joins these lines/],
  [actions('set: { body.a: 1 }'), /The application\/xml body is one string/],
  [ON_ANSWER, /The text\/csv body is one string/],
])('%j would not do what it says, which is a warning', async (text, expected) => {
  expect(await warnings(text)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  actions('set: { headers.content-type: text/xml, headers.user-agent: a }'),
  '(x-proxy-target): { path: "/n/{id}:cancel" }',
  actions('alter: |\nfunction one() { return 1; } // one\n$.query.a = one();'),
  actions('alter: $.query.a = "http://a.example";\n$.query.b = 2; // two'),
  actions('{ rename: { body: body.content }, set: { body.kind: note } }'),
])('%j is sound', async (text) => {
  expect(await warnings(text)).toEqual([]);
});

test("a path may reach into text that the service's decoding has read", async () => {
  expect(await warnings(ON_ANSWER, BOUND.replace('baseUrl', 'decoding: xml, baseUrl'))).toEqual([]);
});

test.each([
  ['; v=1', '; v=2', [expect.stringMatching(/^api.raml:7:7 This differs from "application\/json; v=1"/)]],
  ['', '; v=2', [expect.stringMatching(/^api.raml:7:7 This differs from "application\/json"/)]],
  ['', ';charset=UTF-8', []],
])('two bodies with the parameters %j and %j are one, unless that would lose something', async (a, b, expected) => {
  const bodies = `      application/json${a}: string\n      application/json${b}: string\n`;
  const compiled = await compile({ 'api.raml': `#%RAML 1.0\ntitle: A\n/a:\n  post:\n    body:\n${bodies}` });
  expect(lines(compiled)).toEqual(expected);
});

test.each([
  ['type: x-jwt', [expect.stringMatching(/^api.raml:5:20 The scheme "s" describes no header/)]],
  ['type: x-jwt, describedBy: { headers: { Token: string } }', []],
  ['type: x-jwt, (x-proxy-auth): bearer', []],
  ['type: Basic Authentication', []],
])('the scheme { %s } is warned of only if every credential would be dropped', async (scheme, expected) => {
  const api = `#%RAML 1.0\ntitle: A\n${BOUND}securitySchemes: { s: { ${scheme} } }\n/a: { get: { securedBy: [s] } }\n`;
  const compiled = await compile({ 'api.raml': api });
  expect([...lines(compiled), ...lines(compiled, 'warning')]).toEqual(expected);
});
