import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { BIN, isListening, launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { until } from '../support/until.js';
import { CONFIG, extension, SPEC, shopFolder, startShop } from './shop.ts';

const RELOADED = /Reloaded: \d+ routes?\./;
const KEPT = /Not reloaded/;

test('--watch follows the files however they are saved, and whichever of them mends an error', async () => {
  const shop = await startShop(['--watch']);
  const at = (name) => join(shop.cwd, name);
  const goesLive = async (edition, change) => {
    await shop.after(change, RELOADED);
    expect(await shop.edition()).toBe(edition);
  };

  await goesLive(1, () => {
    shop.write('saving.tmp', extension(shop.baseUrl, 1));
    renameSync(at('saving.tmp'), at('bridge.raml'));
  });
  await goesLive(2, () =>
    shop.write('bridge.raml', Buffer.from(`\ufeff${extension(shop.baseUrl, 2).replaceAll('\n', '\r\n')}`, 'utf16le')),
  );

  expect(await shop.after(() => rmSync(at('bridge.raml')), KEPT)).toMatch(/"bridge.raml", which does not exist/);
  expect(await shop.edition()).toBe(2);
  await goesLive(3, () => shop.writeEdition(3));

  const including = extension(shop.baseUrl, 4).replace(/alter: .*/, 'alter: !include scripts/mark.js');
  expect(await shop.after(() => shop.write('bridge.raml', including), KEPT)).toMatch(/mark\.js" does not exist/);
  for (const edition of [4, 5]) {
    mkdirSync(at(`v${edition}`));
    shop.write(`v${edition}/mark.js`, `$.body.answered = ${edition};`);
    // As Kubernetes replaces a mounted ConfigMap.
    await goesLive(edition, () => {
      symlinkSync(`v${edition}`, at('next'));
      renameSync(at('next'), at('scripts'));
    });
  }
  await goesLive(6, () => shop.write('v5/mark.js', '$.body.answered = 6;'));
  await shop.after(() => shop.signalGroup('SIGHUP'), /nothing that is served has changed/);
  await goesLive(7, () => shop.writeEdition(7));

  // The output ends only with the last process that has it, so none is left watching.
  shop.child.kill('SIGKILL');
  expect((await shop.ended).stderr).not.toMatch(/watch of the files ended/);
});

test.runIf(process.platform === 'linux')(
  'with the config from a pipe, the RAML files are watched, and SIGHUP restarts a watch that was killed',
  async () => {
    const cwd = await shopFolder('http://127.0.0.1:9');
    const config = JSON.stringify({
      spec: join(cwd, 'api.raml'),
      extensions: [join(cwd, 'bridge.raml')],
      dataDir: join(cwd, '.raml-bridge'),
    });
    const serve = 'exec "$0" --no-node-snapshot "$1" serve --watch --port 0 --config <(echo "$2")';
    const gateway = launch('bash', ['-c', serve, process.execPath, BIN, config]);
    onTestFinished(() => gateway.kill());
    const { pid } = gateway.child;
    const save = (edition) => writeFileSync(join(cwd, 'bridge.raml'), extension('http://127.0.0.1:9', edition));
    await gateway.waitFor(/Watching/);

    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g);
    const watcher = children.find((child) => readFileSync(`/proc/${child}/cmdline`, 'utf8').includes('watcher.js'));
    process.kill(Number(watcher), 'SIGKILL');
    await gateway.waitFor(/ended with SIGKILL.*SIGHUP tries again/s);
    gateway.child.kill('SIGHUP');
    await gateway.waitFor(/nothing that is served has changed/);
    save(1);
    await gateway.waitFor(RELOADED);
    gateway.signalGroup('SIGINT');
    const { code, stderr } = await gateway.ended;
    expect([code, stderr]).toEqual([0, expect.stringMatching(/Reloaded: 1 route\.\n$/)]);
  },
);

test('a new route is served and published, keys change at once, and a setting that takes a restart is named', async () => {
  const keys = (key) => `keys: [{ name: a, key: ${key}-0123456789abcdef }]\n`;
  const shop = await startShop(['--watch']);
  const status = async (key) =>
    (await send(shop.url, 'GET', '/secret', { headers: { authorization: `Bearer ${key}-0123456789abcdef` } })).status;
  expect(await status('old')).toBe(404);

  const secured = `${SPEC}/secret: { get: { securedBy: [key], (x-proxy-flow): { service: self, script: $.reply(204) } } }
securitySchemes: { key: { type: Pass Through, (x-proxy-auth): bearer } }`;
  await shop.after(() => {
    shop.write('raml-bridge.yaml', CONFIG + keys('old'));
    shop.write('api.raml', secured);
  }, /Reloaded: 2 routes/);
  expect([await status('old'), await status('new')]).toEqual([204, 401]);
  expect((await send(shop.url, 'GET', '/docs/openapi.json')).body.paths).toHaveProperty(['/secret']);

  const said = await shop.after(
    () => shop.write('raml-bridge.yaml', `${CONFIG + keys('new')}limits: { requestBody: 1B }`),
    RELOADED,
  );
  expect(said).toBe('The change to "limits" takes a restart.\n\nReloaded: 2 routes.\n');
  expect([await status('old'), await status('new'), await shop.edition()]).toEqual([401, 204, 0]);

  expect(await shop.after(() => shop.write('raml-bridge.yaml', `${CONFIG}kyes: []`), KEPT)).toMatch(/"keys"\?/);
  spawnSync('mkfifo', [join(shop.cwd, 'pipe')]);
  const piped = `${CONFIG}keys: [{ name: a, key: "\${file:pipe}" }]`;
  expect(await shop.after(() => shop.write('raml-bridge.yaml', piped), KEPT)).toMatch(/is a pipe/);
  expect(await status('new')).toBe(204);
});

// util-linux's `script` gives the command a terminal.
const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

test.runIf(hasScript)('the SIGHUP of a terminal that closes stops the gateway', async () => {
  const command = `echo "pid $$"; exec "${process.execPath}" "${BIN}" serve --port 0`;
  const terminal = spawn('script', ['-qec', command, '/dev/null'], { cwd: folder({ 'raml-bridge.yaml': '' }) });
  onTestFinished(() => void terminal.kill('SIGKILL'));
  let shown = '';
  terminal.stdout.on('data', (text) => {
    shown += text;
  });
  await until(() => /"listening"/.test(shown));
  const [, pid, url] = /pid (\d+).*?"url":"(.+?)"/s.exec(shown);
  onTestFinished(async () => void ((await isListening(url)) && process.kill(Number(pid), 'SIGKILL')));
  expect(await isListening(url)).toBe(true);
  terminal.kill('SIGKILL');
  await until(async () => !(await isListening(url)));
});
