import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseEnv } from 'node:util';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { launch } from '../cli/binary.js';
import { blocksOf, readPage } from '../support/manual.js';
import { folder } from './folder.ts';
import { load } from './load.ts';

const page = readPage('docs/many-nodes.md');
const { services } = parse(readPage('config/compose.yaml'), { merge: true });

test("the manual's secrets, through the compose file, give both nodes one config that names its servers", async () => {
  const cwd = folder();
  mkdirSync(join(cwd, 'config'));
  const makeSecrets = () => launch('sh', ['-c', blocksOf(page, 'sh')[0]], { cwd }).ended;
  const readSecrets = () => parseEnv(readFileSync(join(cwd, 'config/.env'), 'utf8'));
  await makeSecrets();
  const secrets = readSecrets();
  const fill = (text) => text.replace(/\$\{(\w+):(?:\?|-([^}]*))[^}]*\}/g, (_, name, other) => secrets[name] ?? other);

  for (const { environment, volumes } of [services['node-1'], services['node-2']]) {
    const env = Object.fromEntries(Object.entries(environment).map(([name, text]) => [name, fill(text)]));
    const text = readPage(`config/${volumes[0].split(':')[0]}`);
    const { POSTGRES_USER, POSTGRES_PASSWORD, POSTGRES_DB } = services.postgres.environment;
    expect(text).toContain(blocksOf(page, 'yaml')[0]);
    expect(load(text, env).config).toMatchObject({
      database: `postgres://${POSTGRES_USER}:${fill(POSTGRES_PASSWORD)}@postgres:5432/${POSTGRES_DB}`,
      redis: { url: `redis://:${fill(services.redis.command.at(-1))}@redis:6379` },
      masterKeys: [secrets.MASTER_KEY],
    });
  }

  // A second run would otherwise lose the master key.
  await makeSecrets();
  expect(readSecrets()).toEqual(secrets);
});
