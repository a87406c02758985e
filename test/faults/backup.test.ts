import { spawnSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { blocksOf, consoleSteps, readPage } from '../support/manual.js';
import { serveForTest } from './process.js';

const page = readPage('docs/deployment.md');
const installed = !spawnSync('sqlite3', ['-version']).error;

test.skipIf(!installed && !process.env.CI)(
  "the deployment page's config serves, and its backup of a running gateway restores",
  async () => {
    const config = blocksOf(page, 'yaml')[0].replace('9464', '0');
    const cwd = folder({ 'raml-bridge.yaml': config, 'master-key': `${'ab'.repeat(32)}\n` });
    const [backUp, ...restore] = consoleSteps(page);
    const shell = async (command) =>
      expect(await launch('sh', ['-c', command], { cwd }).ended).toMatchObject({ code: 0, stderr: '' });

    const first = await serveForTest(cwd);
    const user = { email: 'admin@example.com', password: 'a long passphrase' };
    const [token] = await first.waitFor(/\brbt_\w+/);
    expect((await first.send('POST', '/v1/setup', { json: { ...user, token } })).status).toBe(201);
    await shell(backUp);
    await first.kill();
    for (const step of restore) await shell(step);
    expect((await (await serveForTest(cwd)).send('POST', '/v1/session', { json: user })).status).toBe(201);
  },
);
