import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';

const script = '(x-proxy-actions): { alter: "$.get(\'body\');" }';
const framed = `headers: { Content-Encoding?: string, Content-Length?: integer }, body: { type: Thing },
    (x-proxy-actions): { set: { body.free: é } }`;
const thirty = (each) => Array.from({ length: 30 }, (_, at) => each(`p${at}`, at));
const nullables = (more) =>
  JSON.stringify({ wide: Object.fromEntries(thirty((name, at) => [name, at % 2 ? null : { lives: at, ...more }])) });
const { bridge, service } = useBridge((url) => ({
  config: { limits: { requestBody: '8KB', nesting: 10 } },
  files: {
    'api.raml': proxySpec(
      url,
      `types:
  Pet: { discriminator: kind, properties: { kind: string } }
  Cat: { type: Pet, discriminatorValue: cat, properties: { lives: integer } }
  Dog: { type: Pet, discriminatorValue: dog, properties: { breed: string } }
  Animal: Cat | Dog
  Wide: { properties: { ${thirty((name) => `${name}: Cat | nil`).join(', ')} } }
  Thing:
    additionalProperties: true
    properties:
      n?: number
      list?: number[]
      child?: Thing
      pet?: Cat | Dog
      pets?: (Animal | (string | (Animal | Thing)[]))[] | nil
      wide?: Wide
      free?: any
      labels?: { properties: { /^x-/: string } }
      map?: { type: object, additionalProperties: true }
      bare?: object
/plain:
  post: { body: { type: Thing }, responses: { 200: { body: { type: Thing } } } }
/scripted:
  post: { ${script}, body: { type: Thing }, responses: { 200: { ${script}, body: { type: Thing } } } }
/framed:
  post: { ${framed}, responses: { 200: { ${framed} } } }
/untyped:
  post: { body: { application/json: }, responses: { 200: { body: { application/json: } } } }
/fields:
  post:
    queryParameters: { tag?: "string[]", "filter[name]?": string }
    headers: { X-Known?: string, X-Hop?: string, Host?: string, TE?: string }
    responses: { 200: }
/forms:
  post:
    body:
      application/vnd.thing+json: { type: Thing }
      application/x-www-form-urlencoded: { properties: { name: string } }
      multipart/form-data: { properties: { name: string, file: file, meta: Thing } }
      text/csv:
    responses: { 200: { body: { application/x-www-form-urlencoded: { properties: { name: string } } } } }
/strict:
  post: { (x-proxy-strict): true, queryParameters: { dry_run?: boolean }, body: { type: Thing } }
`,
    ),
  },
}));
const typed = (type, body, more) => ({ headers: { 'content-type': type, ...more }, body });

describe.each(['/plain', '/scripted'])('JSON through %s, both ways', (path) => {
  test.each([
    [
      'undocumented fields go at any depth of a type that contains itself',
      '{"x":1,"child":{"child":{"n":1,"x":1}}}',
      '{"child":{"child":{"n":1}}}',
    ],
    [
      'a discriminator picks the member',
      '{"pet":{"kind":"cat","lives":9,"breed":"b"}}',
      '{"pet":{"kind":"cat","lives":9}}',
    ],
    ['with no member named, all count', '{"pet":{"lives":9,"breed":"b","x":1}}', '{"pet":{"lives":9,"breed":"b"}}'],
    [
      'unions nest in unions',
      '{"pets":["a",{"kind":"dog","breed":"b","lives":1,"n":1},[{"n":1,"x":1},{"kind":"cat","lives":9,"breed":"b"}]]}',
      '{"pets":["a",{"kind":"dog","breed":"b"},[{"n":1},{"kind":"cat","lives":9}]]}',
    ],
    ['a type may have thirty nullable properties', nullables({ x: 1 }), nullables()],
    ['any and an open map pass everything', '{"free":{"a":[{"b":1}]},"map":{"a":{"b":1}}}'],
    [
      'a pattern passes its keys, a bare object none',
      '{"labels":{"x-a":"1","a":"1"},"bare":{"a":1}}',
      '{"labels":{"x-a":"1"},"bare":{}}',
    ],
    ['a wrong shape goes', '{"n":{"a":1},"list":{"a":1},"child":[{"n":1}],"pet":{"kind":[]}}', '{"pet":{}}'],
    ['null and wrong values pass', '{"n":"one","list":null,"child":5}'],
    ['numbers keep their digits', '{"n":18446744073709551615,"list":[12.50,1E3,-0,1e400,0.10000000000000000001]}'],
    ['text stays as it is', '{"n":"\\"1.50\\\\ \\ud800 \\u0000 é😀"}'],
    [
      '__proto__ is an undocumented key',
      '{"__proto__":{"n":1},"constructor":1,"free":{"__proto__":{"n":1.0}}}',
      '{"free":{"__proto__":{"n":1.0}}}',
    ],
    ['a scalar is no whole body', '"at db.js:1"', ''],
  ])('%s', async (_, json, expected = json) => {
    service.answer(200, json);
    const response = await bridge.send('POST', path, { json });
    expect([response.status, service.last.text, response.text]).toEqual([200, expected, expected]);
  });
});

test('an untyped JSON body passes no field', async () => {
  service.answer(200, { a: 1 });
  const { text } = await bridge.send('POST', '/untyped', { json: { a: 1 } });
  expect([service.last.text, text]).toEqual(['{}', '{}']);
});

test('a method or response that documents no body passes none', async () => {
  service.answer(200, { a: 1 });
  const { status, text } = await bridge.send('POST', '/fields', { json: { a: 1 } });
  expect([status, service.last.text, text]).toEqual([200, '', '']);
});

test('documented parameters keep their repeats, order and spelling', async () => {
  await bridge.send('POST', '/fields?tag=b+c&x=1&filter%5Bname%5D=%c3%a9&filter[x]=1&__proto__=1&tag=a;x=1&tag');
  expect(service.last.url).toBe('/fields?tag=b+c&filter%5Bname%5D=%c3%a9&tag=a%3Bx=1&tag');
});

test("documented headers pass in any case, but never hop-by-hop ones or the gateway's own", async () => {
  const headers = {
    'x-KNOWN': '1',
    'x-other': '1',
    connection: 'x-hop',
    'x-hop': '1',
    te: 'trailers',
    host: 'a.example',
  };
  await bridge.send('POST', '/fields', { headers: { ...headers, 'user-agent': 'mine' } });
  const { connection: _, 'content-length': __, ...seen } = service.last.headers;
  expect(seen).toEqual({
    'x-known': '1',
    host: new URL(service.url).host,
    accept: '*/*',
    'user-agent': expect.stringMatching(/^raml-bridge\//),
    'x-request-id': expect.any(String),
  });
});

test('a +json body, compressed or chunked, is filtered and keeps its media type', async () => {
  service.answer(204);
  const more = { 'content-encoding': 'gzip', 'transfer-encoding': 'chunked' };
  await bridge.send('POST', '/forms', typed('application/vnd.thing+json', gzipSync('{"n":1,"x":1}'), more));
  expect(service.last).toMatchObject({ text: '{"n":1}', headers: { 'content-type': 'application/vnd.thing+json' } });
});

test('a rewritten body has its own length and no Content-Encoding, both ways, even where those are documented', async () => {
  const packed = gzipSync('{"n":1,"x":1}');
  const headers = { 'content-type': 'application/json', 'content-encoding': 'gzip', 'content-length': packed.length };
  service.answer(200, packed, headers);
  const response = await bridge.send('POST', '/framed', { headers, body: packed });
  for (const { text, headers } of [service.last, response]) {
    expect([text, headers['content-length'], headers['content-encoding']]).toEqual([
      '{"n":1,"free":"é"}',
      '19',
      undefined,
    ]);
  }
});

test('a form is filtered both ways', async () => {
  const { headers, body } = typed('application/x-www-form-urlencoded', 'name=a+%26%C3%A9&admin=1&name=b');
  service.answer(200, body, headers);
  const { text } = await bridge.send('POST', '/forms', { headers, body });
  for (const each of [service.last.text, text]) expect(each).toBe('name=a%20%26%C3%A9&name=b');
});

test('multipart keeps its documented parts, with files intact and JSON parts filtered', async () => {
  service.answer(204);
  const bytes = Buffer.from(Array.from({ length: 100_000 }, (_, at) => at % 256));
  const form = new FormData();
  form.set('admin', new Blob([bytes]));
  form.set('name', 'é\r\n--x');
  form.set('file', new Blob([bytes], { type: 'image/png' }), 'é.png');
  form.set('meta', '{"n":1,"x":1}');
  expect((await fetch(`${bridge.url}/forms`, { method: 'POST', body: form })).status).toBe(204);
  const { file, ...rest } = Object.fromEntries(
    await new Response(service.last.bytes, { headers: service.last.headers }).formData(),
  );
  expect(rest).toEqual({ name: 'é\r\n--x', meta: '{"n":1}' });
  expect([file.name, file.type, bytes.equals(Buffer.from(await file.arrayBuffer()))]).toEqual([
    'é.png',
    'image/png',
    true,
  ]);
});

test('text passes byte for byte, with its charset', async () => {
  const { headers, body } = typed('text/csv; charset=latin1', Buffer.of(0xe9));
  await bridge.send('POST', '/forms', { headers, body });
  expect(service.last).toMatchObject({ bytes: body, headers });
});

const large = JSON.stringify({ n: 'x'.repeat(9000) });
const json = (body, more) => typed('application/json', body, more);
test.each([
  ['in an undocumented media type', typed('text/plain', '{}'), 415, 'unsupported-media-type'],
  ['with no media type', { body: '{}' }, 415, 'unsupported-media-type'],
  ['in an unknown charset', typed('application/json; charset=none', '{}'), 415, 'unsupported-media-type'],
  ['in an unknown coding', json('{}', { 'content-encoding': 'none' }), 415, 'unsupported-media-type'],
  ['too large', json(large), 413, 'body-too-large'],
  ['too large, in chunks', json(large, { 'transfer-encoding': 'chunked' }), 413, 'body-too-large'],
  ['too large once unpacked', json(gzipSync(large.repeat(100)), { 'content-encoding': 'gzip' }), 413, 'body-too-large'],
  ['announced as too large', json('{', { 'content-length': 1e9, connection: 'close' }), 413, 'body-too-large'],
  ['too deep', json('['.repeat(4000)), 400, 'nesting-too-deep'],
  ['not UTF-8', json(Buffer.of(0x22, 0xff, 0x22)), 400, 'malformed-body'],
  ['not gzip', json('{}', { 'content-encoding': 'gzip' }), 400, 'malformed-body'],
])('a body %s is refused, and nothing is sent', async (_, options, status, code) => {
  service.answer(204);
  expectProblem(await bridge.send('POST', '/plain', options), status, code);
  expect(service.requests).toEqual([]);
});

test.each([
  ['{\n  "n": 1,\n}', 'line 3, column 1'],
  ['{"n": tru}', 'line 1, column 7'],
  ['{"n": 1', 'line 1, column 8'],
  ['{} {}', 'line 1, column 4'],
])('the malformed JSON %j is a 400 at %s', async (text, where) => {
  const response = await bridge.send('POST', '/plain', { json: text });
  expectProblem(response, 400, 'malformed-json');
  expect(response.body.detail).toContain(where);
});

test.each([
  ['?dryrun=true', {}, /"dryrun" is not documented.*dry_run/],
  ['?dry_run=true&dry_run=false', {}, /"dry_run" does not have the documented shape/],
  ['', { child: { lsit: [] } }, /"child.lsit" is not documented/],
  ['', { list: [1, {}] }, /"list.1" does not have the documented shape/],
  ['', { child: 5 }, /"child" does not have the documented shape/],
])('a strict route refuses %s %j by name', async (query, body, detail) => {
  service.answer(204);
  const response = await bridge.send('POST', `/strict${query}`, { json: body });
  expectProblem(response, 400, 'undocumented-input');
  expect(response.body.detail).toMatch(detail);
  expect((await bridge.send('POST', '/strict?dry_run=true', { json: { n: 1 } })).status).toBe(204);
  expect(service.requests).toHaveLength(1);
});
