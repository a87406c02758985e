import fc from 'fast-check';
import { expect, test } from 'vitest';
import { invalid, RECORDS, start } from './client.js';

test.each([
  ['*/A', '192.0.2.1', '192.0.2.256'],
  ['*.a/AAAA', '2001:DB8:0::1', '192.0.2.1'],
  ['@/ALIAS', 'example.net.', 'a b'],
  ['a/CNAME', 'No-Final-Dot.example.net', 'a..b'],
  ['@/MX', '10 mx', 'mx.example.net.'],
  ['@/MX', '0 .', '65536 mx.example.net.'],
  ['_sip._tcp/SRV', '10 5 5060 sip.example.net.', '10 5060 sip.example.net.'],
  ['@/CAA', '0 issue "ca.example; a=b"', '0 issue ca.example'],
  ['@/CAA', '0 issue ""', '0 issue "a\nb"'],
  ['a/DS', '1 13 2 ABCD', '1 13 2 XYZ'],
  ['a/HTTPS', '1 . alpn="h2,h3"', 'alpn=h2'],
  ['a/LOC', '48 51 24 N 2 21 8 E 35m', 'Paris'],
  ['a/NAPTR', '10 1 "u" "E2U+sip" "" .', '10 1 u'],
  ['a/SSHFP', '4 2 abcd', '4 2'],
  ['a/TLSA', '3 1 1 abcd', '3 1 256 abcd'],
])('%s stores %j as sent and refuses %j', async (path, good, bad) => {
  const { put, get } = await start();
  expect((await put(path, [good], 2_592_000)).status).toBe(201);
  expect(await put(path, [bad])).toMatchObject(invalid('rrset_values'));
  expect((await get(`${RECORDS}/${path}`)).rrset_values).toEqual([good]);
});

const x = (length) => 'x'.repeat(length);

test.each([
  ['abc', '"abc"'],
  ['"abc"', '"abc"'],
  ['""', '""'],
  ['"a"  "b"', '"a" "b"'],
  ['say "hi" \\065', '"say \\"hi\\" \\\\065"'],
  ['"\\065\\;\\"\\\\"', '"A;\\"\\\\"'],
  ['é\n', '"\\195\\169\\010"'],
  [x(255), `"${x(255)}"`],
  [x(256), `"${x(250)}" "${x(6)}"`],
  [`"${x(255)}" "${x(255)}"`, `"${x(250)}" "${x(250)}" "${x(10)}"`],
  [`${x(249)}"${x(9)}`, `"${x(249)}" "\\"${x(9)}"`],
])('TXT case %# is read back in quoted strings', async (sent, read) => {
  const { put, get } = await start();
  await put('a/TXT', [sent]);
  expect((await get(`${RECORDS}/a/TXT`)).rrset_values).toEqual([read]);
});

test.each(['', '"open', '"a" b', '"a\\"', '"\\256"', '"\\12"'])('the TXT value %j is refused', async (value) => {
  const { put } = await start();
  expect(await put('a/TXT', [value])).toMatchObject(invalid('rrset_values'));
});

test('any text survives quoting and splitting, and what was read can be sent back', async () => {
  const { put, zone } = await start();
  const unit = fc.oneof(fc.constantFrom('"', '\\', ' ', '1'), fc.string({ unit: 'grapheme', maxLength: 2 }));
  const property = fc.asyncProperty(fc.string({ unit, maxLength: 300, size: 'max' }), async (text) => {
    await put('a/TXT', [`"${text.replace(/["\\]/g, '\\$&')}"`]);
    const [stored] = zone.find('a', 'TXT').values;
    const decode = (_, code) => (code.length === 3 ? String.fromCharCode(code) : code);
    const chunks = stored.match(/"(\\.|[^"\\])*"/g).map((chunk) => chunk.slice(1, -1).replace(/\\(\d{3}|.)/g, decode));
    expect(Buffer.from(chunks.join(''), 'latin1').toString()).toBe(text);
    expect(Math.max(...chunks.map((chunk) => chunk.length))).toBeLessThanOrEqual(255);
    await put('b/TXT', [stored]);
    expect(zone.find('b', 'TXT').values).toEqual([stored]);
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
});
