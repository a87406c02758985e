import { expect, test } from 'vitest';
import { service, shopErrors } from './shop.ts';

const S = service('shop');
const STRICT = '{ (x-proxy-strict): true }';
const ACTS = '{ (x-proxy-actions): { remove: [query.x] } }';
const actions = (text) => `/zones: { post: { (x-proxy-actions): ${text} } }`;
const target = (text) => `${S}/zones/{zone}: { get: { (x-proxy-target): ${text} } }`;
const oauth = (text) => service('a', `auth: { oauth2: { clientId: a, clientSecret: b, ${text} } }`);
const SELF = '(x-proxy-flow): { service: self, script: $.reply(204) }';
const delegated = (text) =>
  `${S}securitySchemes: { key: { (x-proxy-auth): } }\n/zones: { get: { (x-proxy-delegated): , ${text} } }`;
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
  ['a time past what a timer holds', '/status: { (x-proxy-cache): 720h }', /from 1ms to 596h/],
  ['a paged call without paging', service('a', 'calls: { c: { path: /c, paged: true } }'), /has no "paging"/],
  ['a dot segment in a call', service('a', 'calls: { c: { path: /a/../c } }'), /has a dot segment/],
  ['a required credential in oneOf', service('a', 'credentials: [a, b?], oneOf: [a, b]'), /optional credential "a"/],
  ['basic without a password', service('a', 'auth: { basic: { user: x } }'), /needs a user and a password/],
  [
    'two Authorization headers',
    service('a', 'auth: { bearer: x, basic: { user: x, password: y } }'),
    /bearer and basic/,
  ],
  ['a code flow without URLs', service('a', 'auth: { bearer: x, authorizationCode: {} }'), /needs an authorizeUrl/],
  [
    'a code flow with no bearer to replace',
    service('a', 'auth: { authorizationCode: { authorizeUrl: "https://a.example", tokenUrl: "https://a.example" } }'),
    /authorizationCode needs a bearer/,
  ],
  ['a probe that may buy', service('a', 'probe: buy, calls: { buy: { path: /buy } }'), /probe must be a safe call/],
  ['OAuth without a token URL', service('a', 'auth: { oauth2: { grant: password } }'), /needs a grant, a tokenUrl/],
  ['an unknown grant', oauth('grant: pasword, tokenUrl: "http://a.example"'), /mean "password"/],
  ['a token URL that is a path', oauth('grant: password, tokenUrl: /token'), /tokenUrl must be an http/],
  ['a sign script that does not parse', service('a', 'auth: { sign: "let let" }'), /^a.raml:3:/],
  ['an unknown encoding', service('a', 'encoding: jsno'), /Unknown encoding.*mean "json"/],
  ['an empty encoding', service('a', 'encoding: {}'), /needs a format, or jsonInField/],
  ['jsonInField as a decoding', service('a', 'decoding: { jsonInField: x }'), /decoding must be text/],
  ['a cursor with no source', service('a', 'paging: { style: cursor }'), /exactly one of "next" and "after"/],
  ['a cursor with two sources', service('a', 'paging: { style: cursor, next: body.c, after: id }'), /exactly one of/],
  ['a cursor for counted pages', service('a', 'paging: { style: page, after: id }'), /for the paging style cursor/],
  ...['[key]', '[id?]'].map((credentials) => [
    `a path with a credential that is not required, of ${credentials}`,
    service('a', `credentials: ${credentials.replace('id?', '"id?"')}, calls: { c: { path: "/{credentials.id}" } }`),
    /no required credential "id"/,
  ]),
  ['a link in the body', service('a', 'paging: { style: link, in: body }'), /no parameter to put in the body/],
  ['paging without a style', service('a', 'paging: { param: p }'), /needs a style/],
  [
    'items in a header',
    service('a', 'paging: { style: link, items: headers.x }'),
    /paging.items must be a dotted path/,
  ],
  ['a total with a star', service('a', 'paging: { style: page, total: body.*.n }'), /paging.total .* with no \*/],
  ['a rate limit without a time', service('a', 'rateLimit: { limit: 5 }'), /needs a limit and a per/],
  ['a rate limit of none', service('a', 'rateLimit: { limit: 0, per: 1s }'), /limit must be a whole number/],
  [
    'a rate limit on no call',
    service('a', 'rateLimit: { limit: 1, per: 1s, calls: [lsit] }, calls: { list: { path: / } }'),
    /mean "list"/,
  ],
  ['a rate limit on an empty list', service('a', 'rateLimit: { limit: 1, per: 1s, calls: [] }'), /would count nothing/],
  ['an unknown thing to count', service('a', 'rateLimit: { limit: 1, per: 1s, counts: eror }'), /mean "errors"/],
  ['an unknown owner', service('a', 'rateLimit: { limit: 1, per: 1s, by: adress }'), /mean "address"/],
  ['a bad breaker', service('a', 'breaker: 5'), /breaker must be true or false/],
  ['a bad pause', service('a', 'breaker: { pause: long }'), /pause must be a duration/],
  ['a cached unsafe call', service('a', 'calls: { c: { path: /c, cache: 5m } }'), /Only a call that is safe/],
  ['a parameter in basePath', service('a', 'calls: { c: { path: /c, basePath: "/{v}" } }'), /cannot hold a parameter/],
  ['a safe that is no flag', target('{ safe: maybe }'), /safe must be true or false/],
  ['a cache without a time', '/zones: { (x-proxy-cache): { key: x } }', /needs a ttl/],
  [
    'a cache key on no parameter',
    '/status: { (x-proxy-cache): { ttl: 1m, key: "{zone}" } }',
    /no URI parameter "zone"/,
  ],
  ['idempotent with an optional key', '/status: { get: { (x-proxy-idempotent): } }', /needs a route that checks a key/],
  ['sensitive with an optional key', '/status: { get: { (x-proxy-sensitive): } }', /needs a route that checks a key/],
  [
    'delegation with an optional key',
    `/status: { get: { (x-proxy-delegated): , ${SELF} } }`,
    /needs a route that checks a key/,
  ],
  ['delegation of a target', delegated('(x-proxy-target): '), /needs a flow on the service "self"/],
  [
    'delegation of a flow on a service',
    delegated('(x-proxy-flow): $.reply(204)'),
    /needs a flow on the service "self"/,
  ],
  ['delegation with routing', delegated(`${SELF}, (x-proxy-routing): { mode: account }`), /and no routing/],
  ['delegation of a sensitive route', delegated(`${SELF}, (x-proxy-sensitive): `), /asks for no scope/],
  [
    'an error text for a success',
    '/status: { get: { (x-proxy-error-text): { 200: fine } } }',
    /neither a status from 400/,
  ],
  ['an error text with no status', '/status: { get: { (x-proxy-error-text): failed } }', /must be a map/],
  ['sensitive on a resource', '/status: { (x-proxy-sensitive): }', /cannot stand here/],
  ['unverified with no reason', `${S}/status: { (x-proxy-target): , (x-proxy-unverified): }`, /must be text/],
  ['a star in a path', '/files/*: { get: { description: Any. } }', /\/files\/\* has a \*/],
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
