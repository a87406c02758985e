// biome-ignore-all lint/suspicious/noTemplateCurlyInString: it is the config's own syntax
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { KEYED_SPEC } from '../support/calls.js';
import { SAVED } from '../support/saved.js';
import { folder } from './folder.ts';
import { load, refusal } from './load.ts';

const SECRET = 'a$&${HOME}#b:"c"';
const withKey = (value) => `keys:\n  - name: a\n    key: ${value}\n`;
const keyOf = (value, files) => load(withKey(value), { HOME: 'no', file: '' }, files).config.keys[0].key;

test.each(Object.entries({ 'a final line break': (text) => text, ...SAVED }))(
  'a secret is read as it stands from a file with %s',
  (_, save) => {
    expect(keyOf('${file:mes clés\\key}', { 'mes clés/key': save(`${SECRET}\n`) })).toBe(SECRET);
  },
);

test('a file can be anywhere, and can fill a part of a value', () => {
  const path = join(folder({ password: 'secret\n' }), 'password');
  const { config } = load(`redis: redis://:\${file:${path}}@localhost`);
  expect(config.redis.url).toBe('redis://:secret@localhost');
});

test('a path may have backslashes, and its accents need not be composed as they are on disk', () => {
  const files = Object.fromEntries(['mes clés/clé', 'mes clés/é.raml'].map((name) => [name.normalize('NFD'), SECRET]));
  const { config } = load(`spec: mes clés\\é.raml\n${withKey('${file:mes clés\\clé}')}`, {}, files);
  expect([config.keys[0].key, readFileSync(config.spec[0], 'utf8')]).toEqual([SECRET, SECRET]);
});

test('a variable named "file" and an escaped reference read no file', () => {
  expect([keyOf('${file:-key}', { '-key': 'no' }), keyOf('$${file:key}', { key: 'no' })]).toEqual([
    'key',
    '${file:key}',
  ]);
});

test.each([
  ['does not exist', {}],
  ['is a folder', { 'key/inner': SECRET }],
  ['is larger than 64KB', { key: SECRET.repeat(5000) }],
  ['is not UTF-8 or UTF-16 text', { key: Buffer.from(`${SECRET}é`, 'latin1') }],
])('a file that %s is refused at its line, without its text', (problem, files) => {
  const message = refusal(withKey('${file:key}'), {}, files);
  expect(message).toContain(`raml-bridge.yaml:3:10: error: keys[0].key uses the file "key", which ${problem}`);
  expect(message).not.toContain(SECRET);
});

test('a key from a file opens a route', async () => {
  const flow = '(x-proxy-flow): { service: self, script: "$.reply(204);" }';
  const bridge = await startBridge({
    files: { 'api.raml': `${KEYED_SPEC}/keyed: { get: { ${flow} } }`, key: `${SECRET}\r\n` },
    config: { keys: [{ name: 'a', key: '${file:key}' }] },
  });
  onTestFinished(bridge.close);
  const status = async (key) =>
    (await bridge.send('GET', '/keyed', { headers: { authorization: `Bearer ${key}` } })).status;
  expect([await status(SECRET), await status('${file:key}')]).toEqual([204, 401]);
});

test('an empty file is no key', () => {
  expect(refusal(withKey('${file:key}'), {}, { key: '\n' })).toContain('keys[0].key is empty');
});
