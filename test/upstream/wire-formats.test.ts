import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readXml, writeXml } from '#gateway/upstream/xml.js';
import { BEARER, caller, callsSpec, KEY } from '../support/calls.js';
import { runs } from '../support/fuzz.js';
import { expectProblem, useBridge } from '../support/setup.js';

const post = (more) => ({ method: 'POST', path: '/', ...more });
const calls = {
  field: post({ encoding: { jsonInField: 'request' } }),
  form: post({ encoding: 'form', decoding: 'form' }),
  xml: post({ encoding: 'xml', decoding: 'xml', safe: true }),
  json: post({ decoding: 'json', safe: true }),
  buy: post({ decoding: 'json' }),
};
const envelope = "if (typeof $.body === 'string' && $.body.includes('Banned')) $.fail(429, 'rate-limited', 'Banned.');";
const offers = `/report:
  get:
    (x-proxy-target): { service: back }
    responses: { 200: { body: { application/json: { type: any }, text/csv: , text/plain: } } }
`;
const { bridge, service } = useBridge((baseUrl) => ({
  files: { 'api.raml': callsSpec({ back: { baseUrl, calls }, wrapped: { baseUrl, calls, envelope } }, offers) },
  config: { keys: [{ name: 'all', key: KEY }], limits: { scriptTime: '5s' } },
}));
const call = caller(bridge);
const answer = (body, type, status = 200) => service.answer(status, body, { 'content-type': type });
const read = async (name) => (await call('back', name)).body.result;
const AWKWARD = 'a+b &c=<d> "%41" ü\\;\n';

test('JSON travels in one form field', async () => {
  service.answer(200, {});
  await call('back', 'field', { body: { text: AWKWARD } });
  expect(service.last.headers['content-type']).toBe('application/x-www-form-urlencoded');
  expect([...new URLSearchParams(service.last.text)]).toEqual([['request', JSON.stringify({ text: AWKWARD })]]);
});

test('a form goes both ways, with repeated names', async () => {
  answer('a=1&a=2&b=x+%C3%BC', 'text/html');
  const { body } = await call('back', 'form', { body: { text: AWKWARD, n: [1, 2] } });
  expect([...new URLSearchParams(service.last.text)]).toEqual([
    ['text', AWKWARD],
    ['n', '1'],
    ['n', '2'],
  ]);
  expect(body.result).toEqual({ a: ['1', '2'], b: 'x ü' });
});

test('XML goes both ways, and text stays text', async () => {
  answer(
    '<?xml version="1.0"?>\n<r id="1">\n <a>x &amp; y</a><a><![CDATA[<z>]]></a><b/><c n="2"> t </c></r>',
    'text/xml',
  );
  const { body } = await call('back', 'xml', { body: { q: { '@id': '"><x', v: ['</v>&', 2], none: null } } });
  expect(service.last.headers).toMatchObject({
    accept: 'application/xml',
    'content-type': 'application/xml; charset=utf-8',
  });
  expect(service.last.text.split('\n')[1]).toBe('<q id="&quot;&gt;&lt;x"><v>&lt;/v&gt;&amp;</v><v>2</v></q>');
  expect(body.result).toEqual({ r: { '@id': '1', a: ['x & y', '<z>'], b: '', c: { '@n': '2', '#text': ' t ' } } });
});

test('any tree comes back from XML as it was written', () => {
  const pieces = [...'a <>&"\'\t\r\n;#ü\u0085\u2028😀', ']]>', '&amp;', '<!--', '\r\n'];
  const text = fc.string({ unit: fc.constantFrom(...pieces) });
  const named = (names, value) => fc.array(fc.tuple(fc.constantFrom(...names), value), { minLength: 1, maxLength: 3 });
  const { element } = fc.letrec((tie) => ({
    element: fc.oneof({ maxDepth: 3 }, text, tie('branch')),
    children: fc.oneof(tie('element'), fc.array(tie('element'), { minLength: 2, maxLength: 3 })),
    branch: fc
      .tuple(named(['@a', '@b-c'], text), named(['x', 'é.1', 'constructor', '__proto__'], tie('children')))
      .map((entries) => Object.fromEntries(entries.flat())),
  }));
  const sameAgain = (root) => {
    expect(JSON.stringify(readXml(writeXml({ root }), 100))).toBe(JSON.stringify({ root }));
  };
  fc.assert(fc.property(element, sameAgain), runs(20_250_330, 200));
});

test.each([
  [{ a: 1, b: 2 }],
  [{ a: null }],
  [{ '#text': 'x' }],
  [{ a: { 'b><c': 1 } }],
  [{ a: 'nul\u0000' }],
  [{ a: { '@b': { c: 1 } } }],
])('%j cannot be XML, and is not sent', async (body) => {
  service.answer(200, {});
  expectProblem(await call('back', 'xml', { body }), 422, 'invalid-value');
  expect(service.requests).toEqual([]);
});

const entities = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
test.each([
  ['an entity bomb', () => `<!DOCTYPE r [<!ENTITY e0 "ha">${entities}]><r>&e9;</r>`],
  ['an external entity', () => `<!DOCTYPE r [<!ENTITY x SYSTEM "${service.url}/entity">]><r>&x;</r>`],
  ['endless nesting', () => '<a>'.repeat(20_000) + '</a>'.repeat(20_000)],
  ['a document cut short', () => '<r><a>1</a>'],
  ['a well-formed web page', () => '<html><body>Maintenance</body></html>'],
])('%s in XML is a 502', async (_, text) => {
  answer(text(), 'application/xml');
  expectProblem(await call('back', 'xml'), 502, 'service-unreadable');
  expect(service.requests).toHaveLength(1);
});

const declared = (name) => `<?xml version="1.0" encoding="${name}"?>`;
test.each([
  ['its declaration', Buffer.from(`${declared('windows-1251')}<r>\xe4\xe0</r>`, 'latin1'), 'text/xml'],
  ['the header before its declaration', Buffer.from(`${declared('koi8-r')}<r>да</r>`), 'text/xml; charset=utf-8'],
  ['its bytes when it wrongly declares UTF-16', Buffer.from(`${declared('UTF-16')}<r>да</r>`), 'text/xml'],
  ['a UTF-16 byte-order mark', Buffer.from(`\ufeff${declared('UTF-16')}<r>да</r>`, 'utf16le'), 'text/xml'],
  ['a UTF-8 byte-order mark', Buffer.from(`\ufeff${declared('UTF-8')}<r>да</r>`), 'text/xml; charset=iso-8859-1'],
])('XML is decoded by %s', async (_, bytes, type) => {
  answer(bytes, type);
  expect(await read('xml')).toEqual({ r: 'да' });
});

test('declared JSON is read whatever its Content-Type, after a byte-order mark too', async () => {
  answer('\ufeff\n{"id":9007199254740993,"name":"ü"}', 'text/html');
  expect((await call('back', 'json')).text).toBe('{"result":{"id":9007199254740993,"name":"ü"}}');
});

test('a web page where JSON was due is a 502, unless its status or the envelope says more', async () => {
  answer('<html>Banned', 'text/html');
  expectProblem(await call('back', 'json'), 502, 'service-unreadable');
  expectProblem(await call('back', 'buy'), 504, 'outcome-unknown');
  expectProblem(await call('wrapped', 'json'), 429, 'rate-limited');
  answer('<html>Gone', 'text/html', 404);
  expectProblem(await call('wrapped', 'json'), 404, 'service-refused');
});

test.each([
  ['text/csv', 'text/csv'],
  ['text/*', 'text/csv, text/plain'],
  ['text/csv;q=0.2, application/json;q=0.9', 'application/json'],
  ['text/csv;q=0, */*', 'application/json, text/plain'],
  ['image/png', 'application/json, text/csv, text/plain'],
])('for a caller who accepts %s, the service is asked for %s', async (accept, asked) => {
  service.answer(200, {});
  await bridge.send('GET', '/report', { headers: { ...BEARER, accept } });
  expect(service.last.headers.accept).toBe(asked);
});
