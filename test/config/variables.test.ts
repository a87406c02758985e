// biome-ignore-all lint/suspicious/noTemplateCurlyInString: it is the config's own syntax
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/fuzz.js';
import { load, refusal } from './load.ts';

const withToken = (value) => `accounts:\n  - id: a\n    service: s\n    credentials:\n      token: ${value}\n`;
const token = (value, env = {}) => load(withToken(value), env).config.accounts[0].credentials.token;

test.each([
  ['${A}', 'one'],
  ['x${A}y${A}', 'xoneyone'],
  ['${A:-other}', 'one'],
  ['${UNSET:-http://a:1/$x}', 'http://a:1/$x'],
  ['${EMPTY:-other}', 'other'],
  ['x${EMPTY}', 'x'],
  ['${NESTED}', '${A}'],
  ['$${A}', '${A}'],
  ['$A $$ a$', '$A $$ a$'],
  ['${UNSET:-}', undefined],
])('%s becomes %s', (written, value) => {
  expect(token(written, { A: 'one', EMPTY: '', NESTED: '${A}' })).toBe(value);
});

test.each(['007', '1e5', '0x1F', '1.10', '12345678901234567890123', 'true', '.inf', '2020-01-01', 'a#b'])(
  'a secret written as %s keeps its text',
  (written) => {
    expect(token(written)).toBe(written);
    expect(load(`keys: [{ name: a, key: ${written} }]`).config.keys[0].key).toBe(written);
  },
);

test('a secret from a variable is never read as YAML, a pattern or another variable', () => {
  const piece = fc.constantFrom('$', '$&', '${A}', '$${', '#', ' #', ': ', '"', "'", '\\', '}', '*', 'null', 'é', '0');
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 8 }), (pieces) => {
      const secret = pieces.join('').trim();
      expect(token('${SECRET}', { SECRET: `${secret}\r\n`, A: 'no' })).toBe(secret);
    }),
    runs(1, 100),
  );
});

test('numbers and booleans come from variables', () => {
  const text = 'listen:\n  port: ${PORT}\naccounts: [{ id: a, service: s, sandbox: "${TEST}" }]';
  const { config } = load(text, { PORT: '9090', TEST: 'true' });
  expect([config.listen.port, config.accounts[0].sandbox]).toEqual([9090, true]);
});

test('every unset variable is named, and one in a comment is not read', () => {
  const message = refusal(withToken('${A}${constructor} # ${C}'));
  expect(message.match(/(?<=the variable )\w+/g)).toEqual(['A', 'constructor']);
});

test.each(['${', '${A', '${}', '${A B}', '${A-x}', '${B:-${A}}'])('%s is refused, not passed on', (written) => {
  expect(refusal(withToken(written), { A: 'one' })).toContain('starts no variable');
});

test('an unquoted variable in braces is explained', () => {
  expect(refusal('listen: { port: ${PORT} }')).toBe(
    'raml-bridge.yaml:1:18: error: Inside { } or [ ], a variable needs quotes\n  Write "${NAME}".',
  );
});
