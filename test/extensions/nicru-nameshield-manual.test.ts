import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../cli/binary.js';
import { folder } from '../config/folder.ts';

test.each(['nicru', 'nameshield'])('the config on the page of %s passes check', async (service) => {
  const page = readFileSync(new URL(`../../docs/vendors/${service}.md`, import.meta.url), 'utf8');
  const [, config] = /^```yaml\n(.*?)^```/ms.exec(page);
  const env = Object.fromEntries([...config.matchAll(/\$\{(\w+)\}/g)].map(([, name]) => [name, `made-up-${name}`]));
  const file = join(folder({ 'raml-bridge.yaml': config }), 'raml-bridge.yaml');
  const { stdout } = await run(['check', '--json', '--config', file], { env });
  expect(JSON.parse(stdout), stdout).toMatchObject({ ok: true });
});
