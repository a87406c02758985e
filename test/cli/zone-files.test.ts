import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPage } from '../support/manual.js';
import { useGateway } from './zone-fixture.ts';

const world = useGateway();
const read = (zone, file) => readFileSync(join(zone.cwd, file), 'utf8');
const WWW = { www: '192.0.2.1' };
const TEXT = 'www 600 A 192.0.2.1\r\nnote 600 TXT "café"\r\n';

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`), 'rb zone plan $Z z $A --json'],
  ['UTF-16', Buffer.from(`\uFEFF${TEXT}`, 'utf16le'), 'rb zone plan $Z z $A --json'],
  ['UTF-16 on standard input', Buffer.from(TEXT, 'utf16le').swap16(), 'cat z | rb zone plan $Z - $A --json'],
])('a file in %s plans like a clean one', async (_, z, line) => {
  const { stdout } = await world.zone(WWW, { z }).run(line);
  expect(JSON.parse(stdout).changes).toMatchObject([{ action: 'create', after: { name: 'note', values: ['café'] } }]);
});

test.each([
  ['missing', '', 'Cannot read missing: there is no such file'],
  ['.', '', 'it is a folder'],
  ['z', '\uFEFF \r\n', 'z is empty'],
  ['-', '', '<stdin> is empty'],
  ['z', Buffer.from('a A 192.0.2.1\nb TXT "é"', 'latin1'), 'z:2: The file is not UTF-8'],
  ['z', '; one\r\nwww A 1.2.3\r\n', /^z:2: "1.2.3" is not.*\n {2}2 \| www A 1.2.3\n$/],
  ['z.json', '{"items": [\n{"name": "a",}]}', 'z.json:2: This is not valid JSON'],
  ['z.json', '{"code": "unreachable"}', 'z.json:1: This must be {"items"'],
  ['z.json', '{"items": [],\n"items": []}', 'z.json:2: "items" is given twice'],
  [
    'z.json',
    '{"items": [\n\n{\n"name": "a", "type": "A", "values": ["x"]}]}',
    /^z.json:3: items\[0]: "x" is not.*\n {2}3 \| \{ "name": "a"/,
  ],
])('bad input changes nothing, even forced: %s, %j', async (file, content, message) => {
  const zone = world.zone(WWW, { z: content, 'z.json': content });
  const { code, stdout, stderr } = await zone.run(`rb zone apply $Z ${file} $A --force --json`);
  expect(stderr).toMatch(message);
  expect([code, JSON.parse(stdout).code, zone.live()]).toEqual([1, expect.any(String), WWW]);
});

test("neither a vendor's text nor a file's can send control sequences", async () => {
  const zone = world.zone(WWW, { z: 'www 600 A 192.0.2.1', bad: 'x A \x1b[2J\u009b' });
  const content = 'a\x1b]0;title\x07\u009b2J\u202e';
  zone.seed({ name: 'note', type: 'TXT', content });
  const text = await zone.run('rb zone plan $Z z $A; rb zone plan $Z bad $A; rb zone pull $Z $A');
  const json = await zone.run('rb zone plan $Z z $A --json');
  expect(text.stdout).toContain(String.raw`"a\u001b]0;title\u0007\u009b2J\u202e"`);
  expect(text.stderr).toContain(String.raw`x A \u001b[2J\u009b`);
  expect((text.stdout + text.stderr + json.stdout).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(JSON.parse(json.stdout).changes[0].before.values).toEqual([content]);
});

test.each(['z.zone', 'z.json'])(
  '%s, once pulled, plans no change, and a later pull shows an edit made elsewhere',
  async (file) => {
    const zone = world.zone(WWW);
    const first = await zone.run(`rb zone pull $Z ${file} $A && rb zone plan $Z ${file} $A --detailed-exitcode`);
    expect(first).toMatchObject({ code: 0, stdout: expect.stringContaining('No changes') });
    expect(read(zone, file)).not.toContain('href');
    zone.seed({ name: 'new', content: '192.0.2.9' });
    const { stdout } = await zone.run(`rb zone pull $Z ${file} $A --json`);
    expect(JSON.parse(stdout)).toEqual({ zone: zone.name, file, changed: true });
    expect(read(zone, file)).toContain('192.0.2.9');
    expect((await zone.run(`rb zone pull $Z $A ${file.endsWith('json') ? '--json' : ''}`)).stdout).toBe(
      read(zone, file),
    );
  },
);

test('a pull keeps comments unless forced, and tells the lines that it drops', async () => {
  const zone = world.zone(WWW);
  await zone.run('rb zone pull $Z z $A');
  const pulled = read(zone, 'z');
  const edited = `${pulled}new 600 A 192.0.2.2 ; for the shop\n`;
  writeFileSync(join(zone.cwd, 'z'), edited);
  expect(await zone.run('rb zone pull $Z z $A')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/for the shop\n.*--force/),
  });
  expect(read(zone, 'z')).toBe(edited);
  expect(await zone.run('rb zone pull $Z z $A --force')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('for the shop'),
  });
  expect(read(zone, 'z')).toBe(pulled);

  writeFileSync(join(zone.cwd, 'z'), `${pulled}t TXT "a; b"\n`);
  expect(await zone.run('rb zone pull $Z z $A')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('t TXT "a; b"'),
  });
});

test('a pull that fails, or is aimed at some other file, leaves the folder as it was', async () => {
  const files = { 'other.zone': '$ORIGIN other.example.\n', 'package.json': '{"name": "x"}' };
  const zone = world.zone(WWW, files);
  for (const args of [
    '$Z other.zone',
    '$Z package.json',
    'nowhere.example other.zone --force',
    'nowhere.example new',
    '$Z no/z',
    '$Z .',
  ]) {
    expect(await zone.run(`rb zone pull ${args} $A`), args).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^Error: /),
    });
  }
  expect(Object.fromEntries(readdirSync(zone.cwd).map((name) => [name, read(zone, name)]))).toEqual(files);
});

test('a pull writes through a link, and keeps the permissions', async () => {
  const zone = world.zone(WWW, { real: '' });
  chmodSync(join(zone.cwd, 'real'), 0o640);
  symlinkSync('real', join(zone.cwd, 'link'));
  await zone.run('rb zone pull $Z link $A');
  expect(read(zone, 'real')).toContain('192.0.2.1');
  expect([lstatSync(join(zone.cwd, 'link')).isSymbolicLink(), statSync(join(zone.cwd, 'real')).mode & 0o777]).toEqual([
    true,
    0o640,
  ]);
});

test("the README's two commands work with a config that has no key, while its ports are taken", async () => {
  const listen = { port: Number(new URL(world.bridge.url).port) };
  const listeners = [{ port: Number(new URL(world.rows.origin).port), paths: ['/v1/domains'] }];
  const config = JSON.stringify({ listen, listeners, accounts: [world.accounts[0]], log: { level: 'debug' } });
  const zone = world.zone(WWW, { 'raml-bridge.yaml': config });
  const [pull, apply] = readPage('README.md')
    .match(/(?<=^npx raml-bridge )zone [^#]+/gm)
    .map((args) => `rb ${args.replaceAll('example.com', zone.name)}`);
  const { code, stdout, stderr } = await zone.run(`${pull} && echo 'new 600 A 192.0.2.2' >> $Z.zone && ${apply}`, {
    RAML_BRIDGE_URL: '',
  });
  expect([code, stderr, zone.live()]).toEqual([0, '', { ...WWW, new: '192.0.2.2' }]);
  expect(stdout).toMatch(/^Wrote .*\n\+ new .*\n\nPlan .*\nApplied: 1 created.*\n$/);
});

test('with no server, a file on standard input is read whole', async () => {
  const zone = world.zone(WWW, { z: TEXT, 'own.yaml': JSON.stringify({ accounts: [world.accounts[0]] }) });
  const { stdout } = await zone.run('cat z | rb zone plan $Z - --config own.yaml --json');
  expect(JSON.parse(stdout).changes).toMatchObject([{ action: 'create', name: 'note' }]);
});
