import { expect, test } from 'vitest';
import { refused, start } from './client.js';

const name = '_a._tcp';
const association = { usage: 3, selector: 1, matching_type: 1, certificate: 'ab12' };
const latitude = { lat_degrees: 51, lat_minutes: 30, lat_seconds: 1.5, lat_direction: 'N' };
const longitude = { long_degrees: 0, long_minutes: 7, long_seconds: 0, long_direction: 'W' };
const extent = { altitude: 11, size: 1, precision_horz: 100, precision_vert: 10 };
const rule = { order: 1, preference: 2, flags: 'S', service: 'SIP+D2U', regex: '', replacement: '.' };

test.each([
  ['CAA', { flags: 0, tag: 'issue', value: 'ca.example' }, '0 issue "ca.example"'],
  ['CERT', { algorithm: 8, certificate: 'YWJj', key_tag: 9, type: 1 }, '1 9 8 YWJj'],
  ['DNSKEY', { flags: 257, protocol: 3, algorithm: 13, public_key: 'YWJj' }, '257 3 13 YWJj'],
  ['DS', { key_tag: 9, algorithm: 13, digest_type: 2, digest: 'ab12' }, '9 13 2 AB12'],
  ['HTTPS', { priority: 1, target: '.', value: 'alpn="h2"' }, '1 . alpn="h2"'],
  ['LOC', { ...latitude, ...longitude, ...extent }, '51 30 1.500 N 0 7 0.000 W 11.00 1.00 100.00 10.00'],
  ['NAPTR', rule, '1 2 "S" "SIP+D2U" "" .'],
  ['SMIMEA', association, '3 1 1 AB12'],
  ['SRV', { priority: 10, weight: 5, port: 5060, target: 'sip.example.net.' }, '5 5060 sip.example.net'],
  ['SSHFP', { algorithm: 4, type: 2, fingerprint: 'ab12' }, '4 2 AB12'],
  ['SVCB', { priority: 0, target: 'example.net', value: '' }, '0 example.net'],
  ['TLSA', association, '3 1 1 AB12'],
  ['URI', { weight: 1, target: 'https://example.net/' }, '1 "https://example.net/"'],
])('%s is written by data, never by content', async (type, data, content) => {
  const { call, R } = await start();
  expect(await call('POST', R, { type, name, content, priority: 1 })).toMatchObject(refused(400, 1004, 9101));
  const { result } = await call('POST', R, { type, name, data, priority: 1 });
  expect(result).toMatchObject({ content, proxiable: false });
  const patched = await call('PATCH', `${R}/${result.id}`, { content: 'ignored', ttl: 60 });
  expect(patched.result).toMatchObject({ content, data: result.data, ttl: 60 });
});

test.each([
  ['AAAA', '2001:DB8:0:0::1', '2001:db8::1'],
  ['CNAME', 'Example.NET.', 'example.net'],
  ['MX', '.', '.'],
  ['PTR', 'host.example.net.', 'host.example.net'],
  ['OPENPGPKEY', 'YWJj', 'YWJj'],
])('%s %s reads back as %s', async (type, content, stored) => {
  const { call, R } = await start();
  expect((await call('POST', R, { type, name, content, priority: 0 })).result.content).toBe(stored);
});

test.each([
  ['say "hi" \\', 'say "hi" \\', 'say "hi" \\'],
  ['"a \\"b\\"" "\\195\\169"', '"a \\"b\\"" "\\195\\169"', 'a "b"é'],
  [`"${'é'.repeat(128)}"`, `"${'é'.repeat(127)}" "é"`, 'é'.repeat(128)],
  [`"${'x'.repeat(254)}\\"y"`, `"${'x'.repeat(254)}\\"" "y"`, `${'x'.repeat(254)}"y`],
  ['x'.repeat(300), 'x'.repeat(300), 'x'.repeat(300)],
])('TXT keeps its form, and long quoted strings are split (%#)', async (content, stored, served) => {
  const { call, zone, R } = await start();
  expect((await call('POST', R, { type: 'TXT', name, content })).result.content).toBe(stored);
  expect(zone.texts(name)).toEqual([served]);
});

test.each([
  [{ type: 'A', content: '192.0.2' }, 9005],
  [{ type: 'A', content: '192.0.2.1', ttl: 86_401 }, 9021],
  [{ type: 'A', content: '192.0.2.1', name: 'a b' }, 9000],
  [{ type: 'MX', content: 'mx.example.net' }, 9100],
  [{ type: 'MX', content: '10 mx.example.net', priority: 10 }, 9009],
  [{ type: 'CAA', data: { flags: '0', tag: 'issue', value: ';' } }, 9100],
  [{ type: 'TXT', content: 'x', proxied: true }, 9004],
  ...['', '""', '"open', '"a" b', '"\\999"'].map((content) => [{ type: 'TXT', content }, 9011]),
])('%j is refused, with the reason in the chain', async (record, code) => {
  const { call, R } = await start();
  expect(await call('POST', R, { name, ...record })).toMatchObject(refused(400, 1004, code));
});
