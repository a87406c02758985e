import { describe, expect, test } from 'vitest';
import { proxySpec, useBridge } from '../support/setup.js';

/** A rule, the actions, the body sent, and what the service gets. */
const CASES = [
  [
    'a bare name stays in its place',
    { rename: { 'body.*.a': 'b' } },
    '[{"a":1},{"c":2}]',
    { text: '[{"b":1},{"c":2}]' },
  ],
  ['an absent source is skipped', { rename: { 'body.x.y': 'body.z.y' } }, '{"a":1}', { text: '{"a":1}' }],
  [
    'a move creates the objects on its way',
    { rename: { 'query.q': 'body.page.size' } },
    '{}',
    { text: '{"page":{"size":"1"}}', query: undefined },
  ],
  [
    'a move fills each * with what its twin found',
    { rename: { 'body.*.a': 'body.*.in.a' } },
    '[{"a":1},{"a":2}]',
    { text: '[{"in":{"a":1}},{"in":{"a":2}}]' },
  ],
  ['a body can be wrapped', { rename: { body: 'body.data' } }, '[1]', { text: '{"data":[1]}' }],
  ['a body can be unwrapped', { rename: { 'body.data': 'body' } }, '{"data":[1],"b":2}', { text: '[1]' }],
  ['header names ignore case', { rename: { 'headers.X-IN': 'X-Out' } }, '{}', { headers: { 'x-out': 'in' } }],
  [
    'a number keeps its digits when moved',
    { rename: { 'body.a': 'b', 'body.id': 'query.id' } },
    '{"a":12.50,"id":9007199254740993}',
    { text: '{"b":12.50}', query: 'q=1&id=9007199254740993' },
  ],
  [
    'a line break cannot start a header',
    { rename: { 'body.a': 'headers.x-a' } },
    '{"a":"x\\r\\ny: 1"}',
    { headers: { 'x-a': 'x%0D%0Ay: 1' } },
  ],
  [
    'a value cannot start a parameter',
    { rename: { 'body.a': 'query.q' } },
    '{"a":"x&y=#"}',
    { query: 'q=x%26y%3D%23' },
  ],
  [
    'rename comes before set, and set before remove',
    { remove: ['body.c'], set: { 'body.a': 2, 'body.c': 3 }, rename: { 'body.a': 'b' } },
    '{"a":1}',
    { text: '{"b":1,"a":2}' },
  ],
  [
    'numbers and booleans can be set anywhere, zero and false too',
    {
      set: { 'body.n': 0, 'body.on': false, 'query.n': 0, 'query.on': false, 'headers.x-n': 1.5, 'headers.x-on': true },
    },
    '{}',
    { text: '{"n":0,"on":false}', query: 'q=1&n=0&on=false', headers: { 'x-n': '1.5', 'x-on': 'true' } },
  ],
  [
    'a body outlasts actions that do not touch it',
    { rename: { 'query.q': 'p' }, remove: ['headers.x-in'] },
    '{"a":"é"}',
    {
      method: 'POST',
      text: '{"a":"é"}',
      query: 'p=1',
      headers: { 'content-type': 'application/json', 'content-length': '10' },
    },
  ],
  [
    'an optional repeated parameter that is absent stays absent',
    { rename: { 'query.tag': 'tags', 'query.tag.*': 'body.tags.*' } },
    '{}',
    { text: '{}', query: 'q=1' },
  ],
  ['a query name may have brackets', { rename: { 'query.q': 'page[size]' } }, '{}', { query: 'page%5Bsize%5D=1' }],
  [
    '* is every key',
    { set: { 'body.*.on': true } },
    '{"x":{},"y":{},"z":1}',
    { text: '{"x":{"on":true},"y":{"on":true},"z":1}' },
  ],
  ['a number is one item, and \\. a dot', { remove: ['body.a\\.b.0'] }, '{"a.b":[1,2]}', { text: '{"a.b":[2]}' }],
  [
    'the numbers after a removed item keep their digits',
    { remove: ['body.0'] },
    '[1.0,1.00,2.50]',
    { text: '[1.00,2.50]' },
  ],
  [
    'JSONPath finds at any depth',
    { remove: ['$.body..s'] },
    '{"s":1,"a":[{"s":2,"t":3}]}',
    { text: '{"a":[{"t":3}]}' },
  ],
  [
    'a JSONPath filter picks items',
    { remove: ["$.body[?(@.n > 1 && @.k === 'x')]"] },
    '[{"n":2,"k":"x"},{"n":3,"k":"x"},{"n":1},null]',
    { text: '[{"n":1},null]' },
  ],
  [
    'a JSONPath filter picks what to rename',
    { rename: { "$.body[?(@.k.startsWith('x'))].k": 'j' } },
    '[{"k":"xa"},{"k":"y"}]',
    { text: '[{"j":"xa"},{"k":"y"}]' },
  ],
  [
    '__proto__ is a key like any other',
    { set: { 'body.__proto__.b': 2 } },
    '{"__proto__":{"a":1}}',
    { text: '{"__proto__":{"a":1,"b":2}}' },
  ],
];
const route = (path, actions) => `${path}: { post: { is: [open], (x-proxy-actions): ${JSON.stringify(actions)} } }\n`;
const mark = (name) => `(x-proxy-actions): { alter: "$.body.push('${name}');" }`;

const { bridge, service } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `traits:
  open: { queryParameters: { q?: string, tag?: "string[]" }, headers: { X-In?: string }, body: { type: any } }
  outer: { ${mark('resource trait')} }
  inner: { ${mark('method trait')} }
resourceTypes:
  kind: { post: { ${mark('resource type')} } }
/layers:
  type: kind
  is: [outer]
  post:
    is: [inner]
    ${mark('method')}
    body: { application/json: { type: any, ${mark('body')} } }
${route('/last', { alter: '$.body = Object.keys($.body);', remove: ['body.a'], set: { 'body.c': 1 } })}
${CASES.map(([, actions], at) => route(`/host${at}`, actions) + route(`/isolate${at}`, { ...actions, alter: '$.body;' })).join('')}`,
    ),
  },
}));

describe.each(['host', 'isolate'])('on the %s', (where) => {
  test.each(CASES.map((row, at) => [...row, at]))('%s', async (_rule, _actions, json, expected, at) => {
    service.answer(204);
    const response = await bridge.send('POST', `/${where}${at}?q=1`, { json, headers: { 'x-in': 'in' } });
    expect(response.status, (await bridge.logOf(response)).reason).toBe(204);
    expect({ ...service.last, query: service.last.url.split('?')[1] }).toMatchObject(expected);
  });
});

test('alter comes last', async () => {
  await bridge.send('POST', '/last', { json: { a: 1, b: 1 } });
  expect(service.last.text).toBe('["b","c"]');
});

test('the actions of every layer apply, outermost first', async () => {
  await bridge.send('POST', '/layers', { json: [] });
  expect(JSON.parse(service.last.text)).toEqual(['resource type', 'resource trait', 'method trait', 'method', 'body']);
});
