import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { steadyLoad } from '../support/steady-load.js';
import { askHealthy, underLoad } from './load.js';
import { serveForTest } from './process.js';
import { shopSpec, startShop } from './shop.js';

test('SIGTERM under load answers every write that went on, and a start on a ruined compile cache is right', async () => {
  const shop = await startShop();
  onTestFinished(shop.close);
  const cwd = folder({ 'api.raml': shopSpec(shop.url), 'raml-bridge.yaml': 'spec: api.raml' });
  const gateway = await serveForTest(cwd);

  const answered = new Set();
  let stopping = false;
  const load = steadyLoad((id) =>
    askHealthy(gateway.url, id).then(
      () => answered.add(`/items/${id}`),
      (error) => {
        if (!stopping || !/^E(CONNREFUSED|CONNRESET|PIPE)$/.test(error.code)) throw error;
      },
    ),
  );
  await load.flowing();
  stopping = true;
  gateway.child.kill('SIGTERM');
  expect(await gateway.ended).toMatchObject({ code: 0 });
  await load.stop();
  expect(shop.writes.size).toBeGreaterThan(0);
  expect([...shop.writes.keys()].filter((path) => !answered.has(path))).toEqual([]);
  expect(shop.repeatedWrites()).toEqual([]);

  const entries = readdirSync(join(cwd, '.raml-bridge'), { recursive: true }).filter((name) => /-\w{32}$/.test(name));
  expect(entries.length).toBeGreaterThan(1);
  for (const [index, name] of entries.entries())
    writeFileSync(join(cwd, '.raml-bridge', name), Buffer.alloc(index * 999));
  const again = await serveForTest(cwd);
  await underLoad(
    (id) => askHealthy(again.url, id),
    () => {},
  );
});
