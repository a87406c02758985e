import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { run } from '../cli/binary.js';
import { makeCertificate } from '../support/certificates.js';
import { folder } from './folder.ts';
import { load } from './load.ts';

const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
const blocks = [...read('docs/configuration.md').matchAll(/^```yaml\n(.*?)^```/gms)].map(([, text]) => text);
const example = read('config/raml-bridge.example.yaml');
const { cert, key } = makeCertificate();
const env = {
  SHOP_URL: 'http://127.0.0.1:9000',
  GANDI_TOKEN: 'a',
  GANDI_SANDBOX_TOKEN: 'b',
  ADMIN_KEY: 'c',
  CERTIFICATES_KEY: 'd',
  MASTER_KEY: 'ab'.repeat(32),
};

test.each([example, ...blocks].map((text) => [text.split('\n')[0], text]))(
  'the example "%s" passes check',
  async (_, text) => {
    const dir = folder({
      'raml-bridge.yaml': text,
      'fullchain.pem': cert,
      'privkey.pem': key,
      'api.raml': read('config/starter/api.raml'),
      'bridge.raml': read('config/starter/bridge.raml'),
    });
    const { stdout } = await run(['check', '--json', '--config', join(dir, 'raml-bridge.yaml')], { env });
    expect(JSON.parse(stdout), stdout).toMatchObject({ ok: true });
  },
);

test('the limits that are shown as the defaults are all there, and are the defaults', () => {
  for (const text of [example, blocks.find((block) => block.startsWith('limits:'))]) {
    expect(
      text
        .match(/^limits:\n((?: {2}.*\n)+)/m)[1]
        .trimEnd()
        .split('\n'),
    ).toHaveLength(Object.keys(DEFAULT_LIMITS).length);
    expect(load(text, env).config.limits).toEqual(DEFAULT_LIMITS);
  }
});
