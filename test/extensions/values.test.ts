// The shared scripts' own parsers, run in the real isolate on many values a request.
import { isIPv4, isIPv6 } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { textOfStrings } from '../conformance/zone-text.js';
import { runs } from '../support/fuzz.js';
import { useBridge } from '../support/setup.js';

const { bridge } = useBridge(() => ({
  files: {
    'api.raml': `#%RAML 1.0
title: Parsers
mediaType: application/json
/{parser}:
  post:
    body: { type: "string[]" }
    responses: { 200: { body: { type: any } } }
    (x-proxy-flow):
      service: self
      script: |
        import { toIpv4, toIpv6 } from 'builtin:extensions/lib/addresses.js';
        import { money } from 'builtin:extensions/lib/money.js';
        import { quoteText, unquoteText } from 'builtin:extensions/lib/txt.js';
        import { storedValue } from 'builtin:extensions/lib/values.js';
        const stored = (text) => storedValue(...text.split('|'));
        const parse = { toIpv4, toIpv6, quoteText, unquoteText, stored, money: (text) => money(text, 'eur')?.amount }[$.params.parser];
        $.reply(200, $.body.map((text) => parse(text)));
`,
  },
}));
/** In batches, since a script's time is limited and the fuzzer's cases are not. */
async function run(parser, texts) {
  const results = [];
  for (let at = 0; at < texts.length; at += 100) {
    const { status, body, text } = await bridge.send('POST', `/${parser}`, { json: texts.slice(at, at + 100) });
    expect(status, text).toBe(200);
    results.push(...body);
  }
  return results;
}
const sample = (arbitrary, numRuns = 300) => fc.sample(arbitrary, runs(20, numRuns));

test('quoted text stands for the same text, in strings of at most 255 bytes, and reads back', async () => {
  const unit = fc.oneof(
    fc.constantFrom('"', '\\', ' ', ';', '\n', '1', 'a'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  );
  const texts = sample(fc.string({ unit, maxLength: 400, size: 'max' }), 100);
  const quoted = await run('quoteText', texts);
  expect(quoted.join('')).toMatch(/^[ -~]+$/);
  expect(quoted.map(textOfStrings)).toEqual(texts);
  expect(await run('unquoteText', quoted)).toEqual(texts);
});

test('text that is not wholly quoted strings is taken as it is', async () => {
  const plain = ['plain', '"open', '"a" b', 'a "b"', ''];
  expect(await run('unquoteText', [...plain, '"a""b"  "c"', '"\\195" "\\169"'])).toEqual([...plain, 'abc', 'é']);
});

test("addresses are accepted as Node's own parser does, and spelt as a URL spells them", async () => {
  const group = fc.constantFrom('0', '0', '0000', '1', 'A', 'ffff', '00b', '12345', '', 'g');
  const near = fc.array(group, { minLength: 2, maxLength: 9 }).map((groups) => groups.join(':'));
  const texts = sample(fc.oneof(near, fc.ipV6(), fc.ipV4(), fc.ipV4Extended()), 1500);
  expect(texts.filter(isIPv6).length).toBeGreaterThan(300);
  expect(await run('toIpv4', texts)).toEqual(texts.map((text) => (isIPv4(text) ? text : null)));
  expect(await run('toIpv6', texts)).toEqual(
    texts.map((text) => (isIPv6(text) ? new URL(`http://[${text}]`).hostname.slice(1, -1) : null)),
  );
});

test('a stored value takes the one spelling, and what is not understood stays as it is', async () => {
  const cases = {
    'MX|010   MX.Example.NET': '10 mx.example.net.',
    'CNAME|@|example.com': 'example.com.',
    'CAA|0 ISSUE ca.example': '0 issue "ca.example"',
    'CAA|0 issue "ca.example; a=b  c"': '0 issue "ca.example; a=b  c"',
    'TLSA|3 1 1 AB CD': '3 1 1 abcd',
    'HTTPS|1 svc alpn="h2,h3"|example.com': '1 svc.example.com. alpn="h2,h3"',
    'NAPTR|10 5 S SIP+D2U "" .': '10 5 "S" "SIP+D2U" "" .',
    'A|Parked': 'Parked',
    'MX|ten "open': 'ten "open',
  };
  expect(await run('stored', Object.keys(cases))).toEqual(Object.values(cases));
});

test('money has two decimals, rounded as written', async () => {
  expect(await run('money', ['12.5', '1.005', '0', '1520.50', '', 'free'])).toEqual([
    '12.50',
    '1.01',
    '0.00',
    '1520.50',
    null,
    null,
  ]);
});
