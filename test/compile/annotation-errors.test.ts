import { expect, test } from 'vitest';
import { service, shopErrors } from './shop.ts';

const S = service('shop');
const STRICT = '{ (x-proxy-strict): true }';
const ACTS = '{ (x-proxy-actions): { remove: [query.x] } }';
const actions = (text) => `/zones: { post: { (x-proxy-actions): ${text} } }`;
const target = (text) => `${S}/zones/{zone}: { get: { (x-proxy-target): ${text} } }`;
const routing = (text) => `/zones/{zone}: { get: { (x-proxy-routing): ${text} } }`;

test.each([
  ['a misspelt path', `/zoens: { get: ${STRICT} }`, /^a.raml:3:1 No file documents the path \/zoens.*mean "\/zones"/],
  ['a renamed URI parameter', `/zones/{identifier}: { get: ${STRICT} }`, /mean "\/zones\/\{zone\}"/],
  ['an undocumented method', `/status: { put: ${STRICT} }`, /^a.raml:3:12 No file documents PUT \/status.*"get"/],
  ['a misspelt method', `/status: { gett: ${STRICT} }`, /Unknown key "gett". Did you mean "get"/],
  ['an undocumented status', `/zones: { post: { responses: { 200: ${ACTS} } } }`, /response 200 of POST.*"201"/],
  ['an undocumented body', `/status: { get: { body: ${ACTS} } }`, /No file documents a body for GET \/status/],
  ['a misspelt media type', `/zones: { post: { body: { application/jsno: ${ACTS} } } }`, /mean "application\/json"/],
  [
    'a path that only gets an annotating trait',
    `traits: { t: ${STRICT} }\n/state: { get: { is: [t] } }`,
    /path \/state/,
  ],
  ['a misspelt trait', `traits: { outre: ${STRICT} }`, /the trait "outre".*mean "outer"/],
  ['a misspelt scheme', 'securitySchemes: { kye: { (x-proxy-auth): } }', /the security scheme "kye".*mean "key"/],
  ['an unknown annotation', '(x-proxy-targte): {}', /Unknown annotation.*mean "\(x-proxy-target\)"/],
  ['a misspelt prefix', '(x-prxy-target): {}', /Unknown annotation.*mean "\(x-proxy-target\)"/],
  ['missing parentheses', 'x-proxy-target: {}', /needs parentheses/],
  ['a misplaced annotation', `/zones: ${ACTS}`, /cannot stand here. It belongs on a method/],
  ['an unknown key', actions('{ renam: {} }'), /Unknown key "renam".*mean "rename"/],
  ['a path without a root', actions('{ remove: [bdy.x] }'), /must start with body.*mean "body"/],
  ['a rename that loses values', actions('{ rename: { body.*.a: query.a } }'), /fewer \*/],
  ['a broken JSONPath', actions(`{ remove: ["$.body[?(@.a == 1]"] }`), /JSONPath .* unexpected \]/],
  ['a bad header name', actions('{ rename: { headers.a: b c } }'), /"b c" is not a valid header name/],
  ['a line break in a header', actions('{ set: { headers.a: "x\\ny" } }'), /cannot hold a line break/],
  ['a number that JSON lacks', actions('{ set: { body.a: .inf } }'), /JSON has no number .inf/],
  [
    'a path into a file',
    '/zones/{zone}/logo: { put: { (x-proxy-actions): { remove: body.x } } }',
    /image\/png body streams/,
  ],
  ['an unknown service', target('{ service: shp }'), /Unknown service "shp". Did you mean "shop"/],
  ['a target on self', target('{ service: self }'), /Only a flow/],
  ['no service to default to', '/status: { (x-proxy-target): {} }', /must be named, because this file declares none/],
  ['an unknown method', target('{ method: PSOT }'), /mean "POST"/],
  ['an unknown parameter', target('{ path: "/x/{zon}" }'), /no URI parameter "zon". Did you mean "zone"/],
  ['a query in a path', target('{ path: "/x?a=1" }'), /has a query/],
  ['a fragment in a path', target('{ path: "/x#a" }'), /has a fragment/],
  ['a dot segment in a path', target('{ path: /x/%2E./y }'), /has a dot segment/],
  ['a URL for a path', target('{ path: "http://x.example/y" }'), /names a host/],
  ['a flow beside a target', `${S}/status: { get: { (x-proxy-target): {}, (x-proxy-flow): return } }`, /binds already/],
  [
    'a lock on no parameter',
    `${S}/zones: { post: { (x-proxy-target): {}, (x-proxy-lock): "{zone}" } }`,
    /no URI parameter "zone"/,
  ],
  ['an unquoted lock', '/zones/{zone}: { (x-proxy-lock): {zone} }', /must be text. Put quotes/],
  ['an unknown mode', routing('{ mode: fanout }'), /mean "fan-out"/],
  [
    'a directory that does not fan out',
    routing('{ mode: by-name, param: zone, directory: /zones }'),
    /directory \/zones is not/,
  ],
  ['the name self', '(x-proxy-services): { self: {} }', /is taken/],
  ['a base URL with a query', '(x-proxy-services): { a: { baseUrl: "http://a.example?x" } }', /cannot have a query/],
  ['an unknown credential', service('a', 'credentials: [token], auth: { bearer: "{tokn}" }'), /mean "token"/],
  ['a bad timeout', service('a', 'timeout: soon'), /must be a duration/],
  ['a paged call without paging', service('a', 'calls: { c: { path: /c, paged: true } }'), /has no "paging"/],
  ['a dot segment in a call', service('a', 'calls: { c: { path: /a/../c } }'), /has a dot segment/],
  ['credentials with no key check', `${service('a', 'credentials: [t]')}/status: { (x-proxy-target): }`, /would spend/],
  [
    'credentials with an optional key',
    `${service('a', 'credentials: [t]')}(x-proxy-target):\nsecuritySchemes: { key: { (x-proxy-auth): } }`,
    /GET \/status would spend/,
  ],
  ['a service declared twice', [S, S], /^b.raml:3:23 .*declared already, at a.raml:3/],
  [
    'two targets on one node',
    [`${S}(x-proxy-target):`, `${service('b')}(x-proxy-target):`],
    /^b.raml:4:1 .* at a.raml:4 binds already.*x-proxy-routing/,
  ],
  [
    'two targets for one service of a routed route',
    [
      `${S}/status: { (x-proxy-routing): { mode: account }, (x-proxy-target): }`,
      '/status: { (x-proxy-target): { service: shop } }',
    ],
    /^b.raml:3:12 .*binds already/,
  ],
  [
    'two that disagree',
    [`/status: { get: ${STRICT} }`, '/status: { get: { (x-proxy-strict): false } }'],
    /contradicts the one at a.raml:3/,
  ],
])('%s is one error', async (_, text, expected) => {
  expect(await shopErrors(text)).toEqual([expect.stringMatching(expected)]);
});
