import { expect, test } from 'vitest';
import { blocksOf, readPage } from '../support/manual.js';
import { bindTest, loadInBind } from './named-checkzone.ts';
import { brief, useZoneFiles, ZONE } from './zone-file-bridge.ts';

const { read, tryRead, write } = useZoneFiles();
const set = (name, type, ...values) => ({ name, type, ttl: 300, values });
const serversIn = (text) => [...text.matchAll(/^@ .* IN NS +(.*)/gm)].map(([, server]) => server);
const MADE_UP = 'unknown-name-server.invalid.';
const DIGEST = `1 13 2 ${'ab'.repeat(32)}`;

const HELD = [
  set('_under', 'A', '192.0.2.1'),
  set('*.wild', 'AAAA', '2001:db8::1'),
  set('www.example.com', 'CNAME', 'example.com.example.com.'),
  set('in', 'MX', '0 .'),
  set('3600', 'TXT', '', '\\# 1 00', 'é'.repeat(300), 'a\n$INCLUDE x'),
  set('big', 'TXT', 'x'.repeat(65_000)),
  { ...set('open', 'A', '192.0.2.1'), ttl: null },
  { ...set('zero', 'A', '192.0.2.1'), ttl: 0 },
  set('sub', 'NS', 'ns.sub.example.com.'),
  set('sub', 'DS', DIGEST),
  set('@', 'CAA', '0 issue "ca.example; a=b"'),
  set('@', 'DNSKEY', '257 3 13 AAAAAA=='),
  set('@', 'HTTPS', '1 . mandatory=alpn alpn="h2,h3" no-default-alpn ipv6hint=::1 ech=AAAA key99="a b"'),
  set('_dns', 'SVCB', '1 dns.example.net. alpn=h2 dohpath=/query{?dns}'),
  set('t', 'AFSDB', '1 afs.example.net.'),
  set('t', 'CERT', 'PGP 0 0 AAAA'),
  set('t', 'HINFO', '"Some CPU" Linux'),
  set('t', 'LOC', '50 5 14.5 N 14 25 W -2.00m 1m 10000m 10m'),
  set('t', 'NAPTR', String.raw`1 2 "U" "E2U+sip" "!^\\+([0-9]{2,9})(.*)$!sip:\\2@example.net!" .`),
  set('t', 'OPENPGPKEY', 'AAAA'),
  set('t', 'RP', 'ops.example.com. .'),
  set('t', 'SPF', 'v=spf1 -all'),
  set('t', 'SSHFP', `4 2 ${'ab'.repeat(32)}`),
  set('t', 'URI', '1 2 "https://example.net/"'),
];

const OMITTED = [
  ...['ALIAS', 'ANAME', 'URL', 'URL301', 'FRAME', 'MXE', 'WEBFWD', 'NEW'].map((type) => set('@', type, 'a.example.')),
  set('parked', 'A', '192.0.2.1', 'Parked'),
  set('caa', 'CAA', '? ? "ca.example" ; record 7'),
  set('@', 'CNAME', 'a.example.'),
  set('two', 'CNAME', 'a.example.', 'b.example.'),
  set('@', 'DS', DIGEST),
  set('@', 'CDS', DIGEST),
  set('short', 'DS', '1 13 2 abcd'),
  set('*', 'NS', 'ns.example.net.'),
  set('ip', 'MX', '10 192.0.2.1'),
  set('a b', 'A', '192.0.2.1'),
  set('a.*', 'A', '192.0.2.1'),
  set('x'.repeat(64), 'A', '192.0.2.1'),
  set('large', 'TXT', 'x'.repeat(40_000), 'y'.repeat(40_000)),
  set('none', 'TXT'),
  set('u', 'HTTPS', '1 . no-default-alpn'),
  set('u', 'LOC', '90 1 N 1 E 0m'),
  set('u', 'NAPTR', '1 2 "U" "E2U+sip" "no pattern" .'),
  { ...set('negative', 'A', '192.0.2.1'), ttl: -1 },
  set('a\nevil A 192.0.2.9', 'URL\revil', 'x\nevil A 192.0.2.9\u2028\u0085\0'),
];

test('what a file can hold reads back, and the rest is in comments', async () => {
  const { text, held } = await write([...HELD, ...OMITTED]);
  expect(held).toEqual(HELD);
  const sorted = (sets) => sets.map((each) => brief({ ...each, values: each.values.toSorted() })).sort();
  expect(sorted(await read(text))).toEqual(sorted(HELD));
  expect(text).toMatch(/^[ -~\n]+$/);
  expect(text.match(/^; {2}/gm)).toHaveLength(OMITTED.reduce((sum, { values }) => sum + (values.length || 1), 0));
});

bindTest('BIND loads that file', async () => {
  const loaded = loadInBind(ZONE, (await write([...HELD, ...OMITTED])).text);
  expect(loaded).toMatch(/^www\.example\.com\.example\.com\.\s+300 IN CNAME/m);
  expect(loaded).not.toContain('evil');
});

test('a CNAME gives way to other records at its name, but not to those in comments', async () => {
  const sets = [
    set('a', 'CNAME', 'x.example.'),
    set('a', 'TXT', 'x'),
    set('b', 'CNAME', 'x.example.'),
    set('b', 'URL', 'x'),
  ];
  expect((await write(sets)).held).toEqual([sets[1], sets[2]]);
});

const GLUE = set('ns', 'A', '192.0.2.53');
const apex = (...servers) => set('@', 'NS', ...servers);
const SERVERS = [
  [[], [MADE_UP]],
  [[apex('b.example.net.', 'a.example.net.')], ['a.example.net.', 'b.example.net.']],
  [[apex('a.example.net.', 'no name\n')], [MADE_UP]],
  [[apex('ns.example.com.', 'bare.example.com.'), GLUE], ['ns.example.com.']],
  [[apex('ns.example.com.'), set('ns', 'CNAME', 'a.example.net.')], [MADE_UP]],
  [[apex('ns.example.com.'), set('ns', 'A', 'Parked')], [MADE_UP]],
  [[apex('ns.example.com.'), set('@', 'DNAME', 'example.net.'), GLUE], [MADE_UP]],
];

test.each(SERVERS)('with the sets %j, the apex has the name servers %j', async (sets, expected) => {
  expect(serversIn((await write(sets)).text)).toEqual(expected);
});

bindTest('BIND loads a zone whatever its name servers are', async () => {
  for (const [sets, [first]] of SERVERS) {
    expect(loadInBind(ZONE, (await write(sets)).text)).toContain(first);
  }
});

const page = readPage('docs/zone-files.md');

test("the manual's file is what is written, in whatever order the sets come", async () => {
  const sets = [
    { ...set('www', 'A', '192.0.2.1'), ttl: 1, options: { proxied: true, comment: 'x' } },
    set('@', 'ALIAS', 'host.example.net.'),
    set('note', 'TXT', 'café "open"'),
    { ...apex('ns1.example.net.'), ttl: 3600 },
    { ...set('@', 'MX', '10 mx2.example.net.', '5 mx1.example.net.'), ttl: 3600 },
  ];
  for (const given of [sets, sets.toReversed()]) {
    expect((await write(given)).text.trim()).toBe(blocksOf(page, 'dns')[0].trim());
  }
});

test('the lines that the manual says are refused are', async () => {
  const lines = [...page.split('## What is refused')[1].matchAll(/^\| `([^`]+)`/gm)].map(([, line]) => line);
  expect(lines.length).toBeGreaterThan(5);
  for (const line of lines) expect((await tryRead(line)).body, line).toMatchObject({ status: 422, line: 1 });
});
