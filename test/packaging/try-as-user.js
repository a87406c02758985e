// What a newcomer does first, in a folder where raml-bridge is installed.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { curl, isListening, launch, urlOf } from '../cli/binary.js';
import { tryPluginExample } from '../plugin/try-example.js';
import { until } from '../support/until.js';

/** Runs a command to its end, and returns what it printed. */
export async function sh(command, args, options) {
  const { code, stdout, stderr } = await launch(command, args, options).ended;
  assert.equal(code, 0, `${command} ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Runs a server for the length of `use`, then stops it with SIGTERM to the process that was started. */
export async function whileServing(command, args, options, use) {
  const server = launch(command, [...args, '--port', '0'], options);
  try {
    const url = await urlOf(server);
    await use(url, server);
    server.child.kill('SIGTERM');
    await until(async () => !(await isListening(url)), 15_000);
    return await server.ended;
  } finally {
    await server.kill();
  }
}

/** The demo's routes run scripts, so this shows that the isolate works too. */
export async function tryDemo(url, server) {
  const [printed] = await server.waitFor(/^.*Ctrl-C/s);
  const lines = printed.match(/^curl .*/gm);
  assert.equal(lines.length, 3);
  for (const line of lines) {
    const { status, body } = await curl(line);
    assert.ok(status === 200 || status === 201, `${line} answered ${status}: ${body}`);
  }
  const dashboard = ['/', '/dashboard/app.js', '/dashboard/app.css', '/dashboard/icon.svg'];
  for (const path of [...dashboard, '/healthz', '/docs', '/docs/openapi.json', '/docs/swagger-ui-bundle.js']) {
    assert.equal((await curl(`curl ${url}${path}`)).status, 200, path);
  }
}

export async function tryInstalled(options) {
  const npx = ['--no', '--', 'raml-bridge'];
  await whileServing('npx', [...npx, 'demo'], options, tryDemo);

  await sh('npx', [...npx, 'init'], options);
  await whileServing('npx', [...npx, 'serve'], options, async (url) => {
    assert.deepEqual(await curl(`curl ${url}/v1/greetings/world`), {
      status: 200,
      body: '{"message":"Hello, world!"}',
    });
  });
  await sh('npx', [...npx, 'docs', '--out', 'site'], options);
  assert.ok(existsSync(join(options.cwd, 'site/openapi.json')));
  await tryPluginExample(options);
}
