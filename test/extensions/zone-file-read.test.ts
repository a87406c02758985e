import { expect, test } from 'vitest';
import { expectProblem } from '../support/setup.js';
import { brief, useZoneFiles } from './zone-file-bridge.ts';

const { read, tryRead } = useZoneFiles();
const raw = String.raw;
const SOA = 'SOA ns1.example.net. john\\.doe.example.net. 1 2h 15m 2w 300';
const SHA256 = 'ab'.repeat(32);

test.each([
  ['an empty file', '', []],
  ['only comments', '; a "(\n\n  ; b', []],
  ['SOA and apex NS', `@ 60 ${SOA}\n NS ns1.example.net.\nsub NS ns1`, ['sub 60 NS ns1.example.com.']],
  ['no TTL', 'www A 192.0.2.1', ['www - A 192.0.2.1']],
  ['TTL and class in either order', 'a 60 IN A 192.0.2.1\nb in 0 a 192.0.2.2', ['a 60 A 192.0.2.1', 'b 0 A 192.0.2.2']],
  ['$TTL and units', '$ttl 1W\na 1h30M TXT x\nb TXT x', ['a 5400 TXT x', 'b 604800 TXT x']],
  ['the last TTL, without $TTL', 'a 60 TXT x\nb TXT x', ['a 60 TXT x', 'b 60 TXT x']],
  ['no TTL below an SOA that has none', `@ ${SOA}\na 60 TXT x\nb TXT x`, ['a 60 TXT x', 'b - TXT x']],
  [
    '$ORIGIN, also relative',
    '$ORIGIN eu\n@ MX 5 mx\n$ORIGIN fr\nwww CNAME @\n$ORIGIN .\nx.example.com CNAME example.net',
    ['eu - MX 5 mx.eu.example.com.', 'www.fr.eu - CNAME fr.eu.example.com.', 'x - CNAME example.net.'],
  ],
  ['a blank owner, also past $ORIGIN', 'a TXT x\n$ORIGIN b\n\tTXT y', ['a - TXT x | y']],
  [
    'owners that look like something else',
    'mx MX 0 .\n60 A 192.0.2.1\nin TXT x',
    ['mx - MX 0 .', '60 - A 192.0.2.1', 'in - TXT x'],
  ],
  ['parentheses', 'a SRV ( 1 ; one\n\n 2 (3)\nsip)', ['a - SRV 1 2 3 sip.example.com.']],
  [
    'capitals and Unicode',
    'WWW.Example.COM. CNAME Bücher.example.\n*.Žluť TXT ž',
    ['www - CNAME xn--bcher-kva.example.', '*.xn--lu-yta1h - TXT ž'],
  ],
  ['escapes in names', raw`\065\-b TXT x`, ['a-b - TXT x']],
  ['escapes in text', raw`a TXT "q\"\;\032\\ \195" "\169\.;()"`, [raw`a - TXT q"; \ é.;()`]],
  ['unquoted text', raw`a TXT one t\ wo\; "th ree""!"`, ['a - TXT onet wo;th ree!']],
  ['empty text', 'a TXT ""', ['a - TXT ']],
  ['a string of over 255 bytes', `a TXT "${'x'.repeat(400)}"`, [`a - TXT ${'x'.repeat(400)}`]],
  [
    'a BOM, CRLF, CR, ^Z and NULs',
    '\ufeffa TXT x\r\nb TXT y\rc\u00a0TXT z\r\n\x1a\0\0',
    ['a - TXT x', 'b - TXT y', 'c - TXT z'],
  ],
  [
    'duplicates and differing TTLs',
    'a 90 AAAA 2001:DB8:0::1\na 30 AAAA 2001:db8::1\nA 60 AAAA ::2',
    ['a 30 AAAA 2001:db8::1 | ::2'],
  ],
  [
    'hex and base64 in several words',
    'a TLSA 3 1 1 (AB C\nD)\nb DNSKEY 257 3 13 AAA A AA==',
    ['a - TLSA 3 1 1 abcd', 'b - DNSKEY 257 3 13 AAAAAA=='],
  ],
  [
    'service parameters',
    '@ HTTPS 1 svc alpn="h2,h3" port=8443',
    ['@ - HTTPS 1 svc.example.com. alpn="h2,h3" port=8443'],
  ],
  [
    'RFC 3597',
    'a CLASS1 TYPE1 \\# 4 C000 0201\na TYPE257 \\# 9 000569737375656361\nb type257 0 ISSUE ca\na MX \\# 7 000a 01610162 00\na TXT \\# 5 0122 02c3a9',
    ['a - A 192.0.2.1', 'a - CAA 0 issue "ca"', 'b - CAA 0 issue "ca"', 'a - MX 10 a.b.', 'a - TXT "é'],
  ],
  [
    'pseudo types, and a CNAME at the apex',
    '@ IN ALIAS host.example.net.\na ANAME b\nc URL301 https://example.net/\n@ CNAME d',
    [
      '@ - ALIAS host.example.net.',
      'a - ANAME b.example.com.',
      'c - URL301 https://example.net/',
      '@ - CNAME d.example.com.',
    ],
  ],
  ['a doubled name that is written whole', 'example.com.example.com. TXT x', ['example.com - TXT x']],
])('%s is read', async (_, text, expected) => {
  expect((await read(text)).map(brief)).toEqual(expected);
});

test('a set has the line at which it starts', async () => {
  expect(await read('; x\r\na 60 TXT ( x\r\n y )\r\nb TXT z\r\na TXT z')).toEqual([
    { name: 'a', type: 'TXT', ttl: 60, values: ['xy', 'z'], line: 2 },
    { name: 'b', type: 'TXT', ttl: 60, values: ['z'], line: 4 },
  ]);
});

test.each([
  ['$INCLUDE other.zone', 1, '$INCLUDE is not supported'],
  ['\n$generate 1-9 h$ A 192.0.2.$', 2, '$GENERATE is not supported'],
  ['$ORIGN a', 1, 'neither $ORIGIN nor $TTL'],
  ['a TXT "v=spf1 -all" # no mail', 1, 'a comment starts with ";"'],
  ['$TTL', 1, 'takes one value'],
  ['$TTL soon', 1, 'not a TTL'],
  ['a 1h30 TXT x', 1, 'not a TTL'],
  ['a -1 TXT x', 1, 'not a TTL'],
  ['a 2147483648 TXT x', 1, 'over the limit'],
  ['a.example.net. TXT x', 1, 'not in the zone example.com'],
  ['notexample.com. TXT x', 1, 'not in the zone'],
  [`$ORIGIN example.net.\n@ ${SOA}`, 2, 'not in the zone'],
  [`sub ${SOA}`, 1, 'starts the zone sub.example.com'],
  ['@ SOA a. b. 1 2 3 4', 1, 'five numbers'],
  ['@ NS a. b.', 1, 'not a possible NS value'],
  ['www.example.com A 192.0.2.1', 1, 'means www.example.com.example.com'],
  ['$ORIGIN example.com', 1, 'no final dot'],
  ['www CNAME Example.com', 1, 'no final dot'],
  ['@ MX 1 aspmx.l.google.com', 1, 'means aspmx.l.google.com.example.com'],
  ['@ MX 1 192.0.2.1', 1, 'needs a host name'],
  [raw`a\.b TXT x`, 1, 'not a possible name'],
  [raw`a\032b TXT x`, 1, 'not a possible name'],
  ['a..b TXT x', 1, 'not a possible name'],
  ['$ORIGIN *\na TXT x', 2, 'not a possible name'],
  [`${'abcdefghi.'.repeat(24)}ab TXT x`, 1, 'over 253'],
  [' A 192.0.2.1', 1, 'needs a name'],
  ['a TXT x\nIN A 192.0.2.1', 2, 'has no name'],
  ['a TXT x\n  www A 192.0.2.1', 2, 'remove the blanks'],
  ['a IN AAA ::1', 1, '"AAA" is not a record type'],
  ['a constructor x', 1, 'not a record type'],
  ['a TYPE999 \\# 1 00', 1, 'not a record type'],
  ['# a comment', 1, 'not a possible name'],
  ['a CH TXT x', 1, 'class "CH"'],
  ['a 60 IN', 1, 'not a whole record'],
  ['a A', 1, 'has no value'],
  ['a A 192.0.2.256', 1, 'One looks like: 192.0.2.1'],
  ['a A Parkd', 1, 'not a possible A value'],
  ['a DS 1 13 2 abcd', 1, 'not a possible DS value'],
  ['a A \\# 4 c00002', 1, 'two hex digits'],
  ['a A \\# 3 c00002', 1, 'not A data'],
  ['a LOC \\# 1 00', 1, 'usual form'],
  ['a TXT x\nb TXT "open\nc TXT "y"', 2, 'not closed'],
  ['a TXT x\nb TXT ( "x"\nc TXT y\n', 2, 'never closed'],
  ['a TXT x )', 1, 'has no "("'],
  ['a TXT x\\', 1, 'ends in a backslash'],
  [raw`a TXT "\256"`, 1, 'no escape'],
  [raw`a TXT "\1" "23"`, 1, 'no escape'],
  ['@ TXT v=spf1 mx -all', 1, 'double quotes'],
  ['_dmarc TXT v=DMARC1; p=reject', 1, 'double quotes'],
  ['a TXT “hello”', 1, 'curly quotes'],
  ['a TXT "caf\ufffd"', 1, 'not UTF-8'],
  ['a CNAME b\na CNAME c', 2, 'another CNAME on line 1'],
  ['a TXT x\nb TXT x\na CNAME c', 3, 'cannot also have TXT (line 1)'],
  ['\n{"items": []}', 2, 'JSON'],
  ['<!DOCTYPE html>\n<p>Sign in', 1, 'HTML'],
  ['PK\x03\x04\0x', 1, 'ZIP'],
  ['a\0 \0T\0X\0T\0', 1, 'UTF-16'],
  ['; <<>> DiG 9.18 <<>> axfr\n; Transfer failed.', 2, 'transfer failed'],
])('%j is refused at line %i: %s', async (text, line, says) => {
  const refused = await tryRead(text);
  expectProblem(refused, 422, 'invalid-value');
  expect(refused.body).toMatchObject({ line, detail: expect.stringMatching(`^Line ${line}: `) });
  expect(refused.body.detail).toContain(says);
});

test.each([
  ['text', `a TXT "${'é'.repeat(32_501)}"`],
  ['a line', `a TXT ${'x'.repeat(400_000)}`],
  ['an open parenthesis', `a TXT (${'\n"x" "y"'.repeat(50_000)}`],
  ['a quote', `a TXT ${'x'.repeat(200_000)}"${'\\"'.repeat(40_000)}`],
  ['a run of escapes', `a TXT ${'\\\\'.repeat(140_000)}`],
  ['a cell', `Type,Host,Answer,TTL\nTXT,a,${'\\'.repeat(900_000)},300`],
  ['an address', `a AAAA ${':1'.repeat(100_000)}`],
  ['a name', `a CNAME ${'\\065'.repeat(50_000)}`],
  ['a key', `a DNSKEY 1 3 13 ${'AAAA'.repeat(70_000)}!`],
])('%s of absurd length is a 422', async (_, text) => {
  expectProblem(await tryRead(text), 422, 'invalid-value');
});

test('a file of many long texts, all in escapes, is read within the time of a script', async () => {
  const lines = Array.from({ length: 1000 }, (_, at) => `h${at} TXT "${'\\208\\182'.repeat(400)}"`);
  const sets = await read(lines.join('\n'));
  expect(sets.map(({ values }) => values.join())).toEqual(lines.map(() => 'ж'.repeat(400)));
});

test('a target with no final dot is a slip if it ends as the zone does, and otherwise relative', async () => {
  const text = '@ MX 10 mx.mail.cz';
  expectProblem(await tryRead(text, 'example.cz'), 422, 'invalid-value');
  expect((await read(text)).map(brief)).toEqual(['@ - MX 10 mx.mail.cz.example.com.']);
});

test("a signed zone's transfer is read without what the signer made", async () => {
  const soa = `example.com.\t\t3600\tIN\t${SOA}`;
  const transfer = `
; <<>> DiG 9.18.49 <<>> @192.0.2.53 example.com AXFR
;; global options: +cmd
${soa}
example.com.\t\t3600\tIN\tDNSKEY\t257 3 13 AAAA BBBB
example.com.\t\t3600\tIN\tCDS\t7 13 2 ${SHA256}
example.com.\t\t0\tIN\tNSEC3PARAM 1 0 0 -
example.com.\t\t0\tIN\tTYPE65534 \\# 5 0D00070001
www.example.com.\t300\tIN\tCNAME\texample.com.
www.example.com.\t300\tIN\tRRSIG\tCNAME 13 3 300 20300101000000 20291201000000 7 example.com. AAAA BBBB
www.example.com.\t300\tIN\tNSEC\texample.com. CNAME RRSIG NSEC
0P9MHAVEQVM6T7VBL5LOP2U3T2RP3TOM.example.com. 300 IN NSEC3 1 0 0 - 2T7B4G4VSA5SMI47K61MV5BV1A22BOJR A
sub.example.com.\t300\tIN\tDS\t9 13 2 ${SHA256}
${soa}
transfer-key.\t\t0\tANY\tTSIG\thmac-sha256. 1700000000 300 32 AAAA 1 NOERROR 0
;; XFR size: 11 records (messages 1, bytes 900)
`;
  expect((await read(transfer)).map(brief)).toEqual(['www 300 CNAME example.com.', `sub 300 DS 9 13 2 ${SHA256}`]);
});
