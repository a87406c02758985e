import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadConfig } from '#gateway/config/load-config.js';
import { runs } from '../support/fuzz.js';
import { folder } from './folder.ts';
import { load, refusal } from './load.ts';

const SECRET = 'Zq9XsecretX';

test.each([
  `keys: [{ name: a, key:${SECRET} }]`,
  `keys: [{ name: a, key: ab,${SECRET} }]`,
  `keys: [{ name: a, key: "${SECRET} }]`,
  `keys: [{ name: a, key: "${SECRET}", scopez: [] }]`,
  `keys: [${SECRET}]`,
  `keys:\n- name: a\n  key: *${SECRET}`,
  `keys:\n- name: a\n  key: !${SECRET}`,
  `keys:\n- name: a\n  key: |${SECRET}`,
  `keys:\n- name: a\n  key: {${SECRET}}`,
  `keys:\n- name: a\n  key: \${${SECRET}`,
  `keys:\n- name: a\n  key: ${SECRET}: x`,
  `keys:\n- name: a\n\tkey: ${SECRET}`,
  `keys:\n- key ${SECRET}\n  name: a`,
  `%${SECRET}\n---\n`,
  `masterKey: ${SECRET}`,
  `database: postgres://user:12/${SECRET}@db/x`,
  `database: postgres://user:12?${SECRET}@db/x`,
  `database: mysql://user:${SECRET}@db/x`,
  `redis: redis://:${SECRET}%@cache`,
  `redis: { url: "redis://:${SECRET}#@cache" }`,
  `services: { s: { baseUrl: "https://user:${SECRET}@a.example" } }`,
  `listen: { port: "\${SECRET}" }`,
  `spec: \${SECRET}`,
  `keys: [{ name: a, key: b, scopes: ["\${SECRET}"] }]`,
])('%j is refused at a line, without its secret', (text) => {
  const message = refusal(text, { SECRET });
  expect(message).toMatch(/^raml-bridge\.yaml:\d+:\d+: error: /);
  expect(message).not.toContain(SECRET);
});

test('a slip of one character anywhere neither crashes the reader nor prints a secret', () => {
  const sound = `accounts:
  - id: a
    service: s
    credentials: { token: ${SECRET}, other: "${SECRET}" }
  - id: b
    service: s
    credentials:
      token: ${SECRET}
keys:
  - name: a
    key: ${SECRET}
    scopes: [GET /**]
`;
  const slip = fc.constantFrom('', ...' \t\n:,-"\'{}[]#&*!|>?%@\\$');
  const file = join(folder(), 'raml-bridge.yaml');
  let refused = 0;
  fc.assert(
    fc.property(fc.nat(sound.length), fc.nat(1), slip, (at, cut, typed) => {
      writeFileSync(file, sound.slice(0, at) + typed + sound.slice(at + cut));
      try {
        loadConfig(file, {});
      } catch (error) {
        refused++;
        expect(error).toHaveProperty('diagnostics');
        expect(String(error)).not.toMatch(/Zq9X|secretX/);
      }
    }),
    runs(2, 1500),
  );
  expect(refused).toBeGreaterThan(500);
});

test('an alias stands for its anchor', () => {
  const { config } = load('keys: [{ name: a, key: a, scopes: &read [GET /**] }, { name: b, key: b, scopes: *read }]');
  expect(config.keys[1].scopes).toEqual(['GET /**']);
});

const bomb = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}, *a${i}]`).join('\n');

test.each([
  ['aliases that multiply', `a0: &a0 [x]\n${bomb}`, 'over 200000 values'],
  ['an alias inside its own anchor', 'keys: &a [*a]', 'has no anchor'],
  ['deep nesting', `keys: ${'['.repeat(101)}${']'.repeat(101)}`, 'nested more than 100'],
  ['nesting deeper than the stack', `keys: ${'['.repeat(50_000)}${']'.repeat(50_000)}`, 'nested more than 100'],
  ['a huge file', `#${'x'.repeat(5 * 1024 * 1024)}`, 'larger than'],
  ['a fence from a web page', '```yaml\nlog: {}\n```', '1:1: error: This is a Markdown code fence'],
  ['two documents', 'log: {}\n---\nlog: {}', '2:1: error: A second YAML document'],
  ['a legacy code page', Buffer.from('log: {}\n# café', 'latin1'), '2:6: error: The file is not UTF-8'],
])('%s: refused', (_, text, message) => {
  expect(refusal(text)).toContain(message);
});

test('a file that is not there says what to do', () => {
  const dir = folder({ 'other.yml': '' });
  expect(() => loadConfig(join(dir, 'raml-bridge.yaml'), {})).toThrow(/raml-bridge init.*raml-bridge demo/);
  expect(() => loadConfig(join(dir, 'other.yaml'), {})).toThrow('There is a file other.yml');
  expect(() => loadConfig(dir, {})).toThrow('is a folder');
});
