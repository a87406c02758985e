import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { BIN, launch, run } from './binary.js';
import { service, started } from './started.ts';

const FILES = {
  'empty.yaml': '',
  'typo.yaml': 'lisen: {}',
  'account.yaml': 'accounts: [{ id: a, service: nobody }]',
  'broken.yaml': 'spec: broken.raml',
  'broken.raml': '#%RAML 1.0\ntitle: Broken\n/a:\n  gte:\n',
  'unbound.yaml': 'spec: unbound.raml',
  'unbound.raml': '#%RAML 1.0\ntitle: Unbound\n/a:\n  get:\n',
};

async function failure(args) {
  const { code, stdout, stderr } = await run(args, { cwd: folder(FILES) });
  expect(code).toBe(1);
  expect(stdout + stderr).not.toMatch(/^\s+at |node:internal/m);
  return stdout + stderr;
}

test.each([
  ['serve', 'raml-bridge init'],
  ['check', 'raml-bridge init'],
  ['routes', 'raml-bridge init'],
  ['docs --out site', 'raml-bridge init'],
  ['serve --config typo.yaml', 'typo.yaml:1:1: error: Unknown key "lisen"'],
  ['serve --config account.yaml', 'account.yaml:1:30: error: No RAML file declares the service "nobody"'],
  ['serve --config broken.yaml', 'broken.raml:4:3: error:'],
  ['serve --port http', 'from 0 to 65535'],
  ['serve --host a:b', 'a host name or an IP address'],
  ['serve raml-bridge.yaml', 'too many arguments'],
  ['serv', 'Did you mean serve?'],
  ['docs', '--out'],
  ['docs --config empty.yaml --out typo.yaml', 'Cannot make the folder typo.yaml'],
  ['trace /a --data @.', 'Cannot read .: '],
  ['init typo.yaml/new', 'Cannot make the folder typo.yaml/new'],
])('"%s" fails with a message and no stack', async (command, message) => {
  expect(await failure(command.split(' '))).toContain(message);
});

test('with no command, the usage is shown', async () => {
  expect(await failure([])).toContain('Usage: raml-bridge');
});

test.each(['serve --config empty.yaml', 'demo'])('"%s" names a port that is taken', async (command) => {
  const { port } = new URL(await service(() => {}));
  expect(await failure([...command.split(' '), '--port', port])).toContain(port);
});

test('a warning fails check only with --strict', async () => {
  const args = ['check', '--config', 'unbound.yaml', '--json'];
  const { code, stdout } = await run(args, { cwd: folder(FILES) });
  expect([code, JSON.parse(stdout)]).toMatchObject([0, { ok: true, errors: 0, warnings: 1 }]);
  expect(JSON.parse(await failure([...args, '--strict']))).toMatchObject({ ok: false, errors: 0, warnings: 1 });
});

test('a reader that leaves early causes no noise, and does not hide a failure', async () => {
  const { child, ended } = launch(BIN, ['check', '--config', 'typo.yaml'], { cwd: folder(FILES) });
  child.stdout.destroy();
  expect(await ended).toMatchObject({ code: 1, stderr: '' });
});

test('the gateway outlives the reader of its log', async () => {
  const { child, url, ended } = await started(['serve', '--config', 'unbound.yaml'], { cwd: folder(FILES) });
  child.stdout.destroy();
  for (let i = 0; i < 5; i++) expect((await fetch(`${url}/a`)).status).toBe(501);
  child.kill('SIGTERM');
  expect(await ended).toMatchObject({ code: 0, stderr: expect.not.stringContaining('EPIPE') });
});

test("--version is the package's", async () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(await run(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
});
