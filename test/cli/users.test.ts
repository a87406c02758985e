import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { readPage } from '../support/manual.js';
import { until } from '../support/until.js';
import { BIN } from './binary.js';
import { bash, expectExamples } from './examples.ts';
import { started } from './started.ts';

const CONFIG = 'limits: { passwordMemory: 1MB }\nlog: { file: gateway.log }\n';
const project = () => folder({ 'raml-bridge.yaml': CONFIG });
const signIn = async ({ url }, email, password) =>
  (await send(url, 'POST', '/v1/session', { json: { email, password } })).status;

test('the examples in docs/users.md print what they show, and the token is not in the log', async () => {
  const cwd = project();
  const gateway = await started(['serve'], { cwd });
  const [token] = await gateway.waitFor(/rbt_\w+/);
  await expectExamples(readPage('docs/users.md'), cwd, { URL: gateway.url, TOKEN: token });
  const log = readFileSync(join(cwd, 'gateway.log'), 'utf8');
  expect([log.includes('/v1/setup'), log.includes(token)]).toEqual([true, false]);
});

test('the first user is an admin, from a password file as Windows saves it, and a reset lifts the throttle', async () => {
  const cwd = project();
  writeFileSync(join(cwd, 'password.txt'), '\ufeff heslo s háčky \r\n  \r\n', 'utf16le');
  expect(await bash('raml-bridge users add Admin@example.com < password.txt', cwd)).toMatchObject({
    stdout: 'Added admin@example.com, an admin.\n',
    stderr: expect.stringContaining('begins or ends with a space'),
  });
  const gateway = await started(['serve'], { cwd });
  expect(await signIn(gateway, 'admin@example.com', ' heslo s háčky ')).toBe(201);
  for (let n = 0; n < 10; n++) await signIn(gateway, 'admin@example.com', 'forgotten');
  expect(await signIn(gateway, 'admin@example.com', 'a new passphrase')).toBe(429);

  const refusals = [
    ['raml-bridge users add b@example.com', 'Standard input must hold the password, on one line.'],
    ['echo short | raml-bridge users add b@example.com', '"password" must have at least 10 characters.'],
    ['raml-bridge users remove admin@example.com', 'Nothing was removed. With --yes it does not ask.'],
    ['raml-bridge users remove admin@example.com --yes', 'This is the last admin. Make another user an admin first.'],
  ];
  for (const [command, message] of refusals)
    expect(await bash(command, cwd)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  await bash('printf "a new passphrase" | raml-bridge users password admin@example.com', cwd);
  expect(await signIn(gateway, 'admin@example.com', 'a new passphrase')).toBe(201);
  gateway.child.kill();
  expect((await gateway.ended).stderr).not.toContain('token');
});

// util-linux's `script` gives the command a terminal.
test.runIf(spawnSync('script', ['--version']).status === 0).each([
  ['typed unseen\r', 0, 'Added a@example.com'],
  ['mistyped unseen\r', 1, 'The two passwords differ.'],
  ['\x03', 1, 'No password was given.'],
])('on a terminal the password is asked for twice, and not shown: %j', async (again, code, message) => {
  const line = `exec "${process.execPath}" "${BIN}" users add a@example.com`;
  const child = spawn('script', ['-qec', line, '/dev/null'], { cwd: project() });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  const chunks = [];
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  for (const [question, keys] of Object.entries({ 'Password: ': 'typed unseen\r', 'Once more: ': again })) {
    await until(() => chunks.join('').includes(question));
    child.stdin.write(keys);
  }
  expect([(await closed)[0], chunks.join('')]).toEqual([code, expect.stringContaining(message)]);
  expect(chunks.join('')).not.toContain('unseen');
});
