import { expect, test } from 'vitest';
import { compileProject } from '#gateway/cli/load-project.js';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { makeCertificate } from '../support/certificates.js';
import { blocksOf, readPage } from '../support/manual.js';
import { load } from './load.ts';

const blocks = blocksOf(readPage('docs/configuration.md'), 'yaml');
const example = readPage('config/raml-bridge.example.yaml');
const { cert, key } = makeCertificate();
const env = {
  SHOP_URL: 'http://127.0.0.1:9000',
  GANDI_TOKEN: 'a',
  GANDI_SANDBOX_TOKEN: 'b',
  ADMIN_KEY: 'c',
  CERTIFICATES_KEY: 'd',
  MASTER_KEY: 'ab'.repeat(32),
};
const FILES = {
  'fullchain.pem': cert,
  'privkey.pem': key,
  'api.raml': readPage('config/starter/api.raml'),
  'bridge.raml': readPage('config/starter/bridge.raml'),
};

test.each([example, ...blocks].map((text) => [text.split('\n')[0], text]))(
  'the example "%s" passes check',
  async (_, text) => {
    const { project, diagnostics } = await compileProject(load(text, env, FILES));
    expect(project, JSON.stringify(diagnostics)).toBeDefined();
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
