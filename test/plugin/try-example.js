// Follows docs/plugin.md in a folder that has init's files and can import the package. The packaging check does too.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { curl, launch } from '../cli/binary.js';
import { blocksOf, consoleSteps, readPage } from '../support/manual.js';

export async function tryPluginExample({ cwd, env }) {
  const page = readPage('docs/plugin.md');
  writeFileSync(join(cwd, 'app.mjs'), blocksOf(page, 'js')[0]);
  const [[start], ...calls] = consoleSteps(page).map((step) => step.split('\n'));
  const app = launch('sh', ['-c', `exec ${start}`], { cwd, env: { ...env, PORT: '0' } });
  try {
    const [url] = await app.waitFor(/^http:\S+(?=\n)/m);
    assert.equal(calls.length, 2);
    for (const [line, body] of calls)
      assert.deepEqual(await curl(line.replace('http://127.0.0.1:3000', url)), { status: 200, body });
    app.child.kill('SIGTERM');
    assert.equal((await app.ended).code, 0);
  } finally {
    await app.kill();
  }
}
