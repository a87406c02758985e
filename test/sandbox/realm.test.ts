import { createHash, createHmac } from 'node:crypto';
import { beforeEach, expect, test } from 'vitest';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';
import { alterRoute, flowRoute } from './scripts.js';

const HOST_NAMES = 'process require fetch console setTimeout Buffer WebAssembly SharedArrayBuffer runtime'.split(' ');
const VALUES = [
  [`[${HOST_NAMES.map((name) => `typeof ${name}`)}].filter((type) => type !== 'undefined')`, []],
  ['Object.keys(globalThis)', []],
  ["$.hash.constructor('return typeof process')()", 'undefined'],
  ['(function () { return this === undefined; })()', true],
  [
    "(() => { class E extends Error { constructor() { super(); this.name = 'E'; this.message = 'm'; } } return String(new E()); })()",
    'E: m',
  ],
  [
    "[URIError, EvalError, ReferenceError].map((E) => Object.assign(new E(), { name: 'E', message: 'm' }).name)",
    ['E', 'E', 'E'],
  ],
  [
    '(() => { const counts = {}; counts.constructor = 1; counts.toString = 2; counts.isPrototypeOf = 3; return counts; })()',
    { constructor: 1, toString: 2, isPrototypeOf: 3 },
  ],
  [
    '[Array.isArray(new Array(2)), [] instanceof Array, [].constructor === Array, $.body.list.constructor === Array, Array.name]',
    [true, true, true, true, 'Array'],
  ],
  [
    '(() => { class L extends Array {} return [L.of(1).map(String) instanceof L, Array(2).length, Array(1, 2), Array.from("ab")]; })()',
    [true, 2, [1, 2], ['a', 'b']],
  ],
  ["[3, 1, 2].sort().concat([[4]]).flat().map((n) => String(n).padStart(2, '0')).join()", '01,02,03,04'],
  ["new Intl.NumberFormat('de-DE').format(1234.5)", '1.234,5'],
  ["'a-b'.replace(/(?<x>\\w)-(\\w)/, '$2-$<x>')", 'b-a'],
  [
    '[new Date(0), new Date(0).toISOString(), Date.now() > 0]',
    ['1970-01-01T00:00:00.000Z', '1970-01-01T00:00:00.000Z', true],
  ],
  ...['md5', 'sha1', 'sha256', 'sha512'].flatMap((name) => [
    [`$.hash('${name}', 'é😀')`, createHash(name).update('é😀').digest('hex')],
    [
      `$.hmac('${name}', [0, 255], 'abc', 'base64url')`,
      createHmac(name, Buffer.of(0, 255)).update('abc').digest('base64url'),
    ],
  ]),
  ["$.hash('md5', 'abc', 'base64')", 'kAFQmDzST7DWlj99KOF/cg=='],
  ["[$.base64.encode('é?>'), $.base64.decode('w6k/Pg=='), $.base64.decode('w6k_Pg')]", ['w6k/Pg==', 'é?>', 'é?>']],
  ["[$.utf8.encode('é'), $.utf8.decode([226, 130, 172])]", [[195, 169], '€']],
  [
    "[$.punycode.toAscii('Bücher.example'), $.punycode.toUnicode('xn--bcher-kva.example')]",
    ['xn--bcher-kva.example', 'bücher.example'],
  ],
  ["[$.link('a/b', 1), $.address, $.request.body.list]", ['https://public.example/a%2Fb/1', '127.0.0.1', [1, 2]]],
  ["[$.get('body.list.*'), $.get('body.list.0'), $.get('$.body.list[?(@ > 1)]')]", [[1, 2], 1, [2]]],
  [
    "($.set('body.a.b', 1), $.remove('body.list.0'), $.apply('body.list.*', (n) => n * 2), $.body)",
    { a: { b: 1 }, list: [4] },
  ],
  ['[Reflect.set($.request.body.list, 0, 9), Reflect.set($, "request", 1)]', [false, false]],
];

/** Walks everything that a script can reach. It reports the marks of earlier runs, and leaves its own. */
const MARK_EVERYTHING = `
  const caught = (act) => { try { act(); } catch (error) { return error; } };
  const reached = new Set([
    $, globalThis, async () => {}, function* () {}, async function* () {}, (function* () {})(), (async function* () {})(),
    [].keys(), new Map().keys(), new Set().keys(), ''[Symbol.iterator](), ''.matchAll(/x/g), new Intl.Segmenter().segment(''),
    caught(() => $.get('nowhere')), caught(() => $.hash('none')), caught(() => $.get('$[?(')), $.request, imported,
  ]);
  let marked = 0;
  for (const value of reached) {
    if (Object(value) !== value) continue;
    if (Object.hasOwn(value, 'mark')) marked++;
    reached.add(Object.getPrototypeOf(value));
    for (const key of Reflect.ownKeys(value)) {
      const found = Object.getOwnPropertyDescriptor(value, key);
      reached.add(found.value).add(found.get).add(found.set);
    }
  }
  for (const value of reached) if (Object(value) === value) Reflect.defineProperty(value, 'mark', { value: 1 });
  const result = { marked, walked: reached.size > 500, count: imported(), last: RegExp.lastMatch ?? null };
  /secret/.test('secret');`.replace(/^/, "import { count as imported } from './counter.js';");

const { bridge, service } = useBridge((url) => ({
  config: { publicUrl: 'https://public.example', limits: { scriptTime: '20s' } },
  files: {
    'counter.js': 'let calls = 0;\nexport function count() { return ++calls; }\n',
    'api.raml': proxySpec(
      url,
      [
        ...VALUES.map(([code], index) => alterRoute(`value${index}`, `$.body = { value: ${code} };`)),
        alterRoute('mark-alter', `${MARK_EVERYTHING} $.body = result;`),
        flowRoute('mark-flow', `${MARK_EVERYTHING} $.reply(200, result);`),
        alterRoute('fail', "try { $.fail(409, 'taken', 'It is taken', { by: 'x', status: 1 }); } catch {}"),
        alterRoute('large', "$.apply('body.*', (item) => { item.seen = true; });"),
        alterRoute('ids', "$.body = { moved: $.body.id, text: 'n' + $.body.id, next: BigInt($.body.id) + 1n };"),
      ].join(''),
    ),
  },
}));
const json = { list: [1, 2] };
beforeEach(() => service.answer(200, json));

test.each(VALUES.map((row, index) => [...row, index]))('%s', async (_, value, index) => {
  const response = await bridge.send('POST', `/value${index}`, { json });
  expect(response.body, (await bridge.logOf(response)).reason).toEqual({ value });
});

test.each(['alter', 'flow'])('nothing that one %s can reach carries over to the next', async (kind) => {
  service.answer(200, '{"id":18446744073709551615,"price":1.50}');
  for (let run = 0; run < 3; run++) {
    const response = await bridge.send('POST', `/mark-${kind}`, { json: '[18446744073709551615]' });
    expect(response.body, (await bridge.logOf(response)).reason).toEqual({
      marked: 0,
      walked: true,
      count: 1,
      last: null,
    });
  }
});

test('$.fail ends the request, even inside a try', async () => {
  const response = await bridge.send('POST', '/fail');
  expectProblem(response, 409, 'taken');
  expect(response.body).toMatchObject({ detail: 'It is taken', by: 'x' });
});

test('a 64-bit id keeps its digits wherever a script moves it', async () => {
  service.answer(200, '{"id":9007199254740993}');
  const { text } = await bridge.send('POST', '/ids');
  expect(text).toBe('{"moved":9007199254740993,"text":"n9007199254740993","next":9007199254740994}');
});

test('a body of 20 MB passes through a script', async () => {
  const items = Array.from({ length: 200_000 }, (_, id) => ({ id, name: `item ${id}`, note: 'é'.repeat(35) }));
  const text = JSON.stringify(items);
  expect(Buffer.byteLength(text)).toBeGreaterThan(20 * 2 ** 20);
  service.answer(200, text);
  const { body } = await bridge.send('POST', '/large');
  expect([body.length, body.at(-1)]).toEqual([items.length, { ...items.at(-1), seen: true }]);
});
