import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { expect, onTestFinished, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { makeCertificate } from '../support/certificates.ts';
import { freePort } from '../support/free-port.js';
import { reply } from '../support/service.js';
import { service } from './started.ts';
import { shell } from './zone-fixture.ts';

const NO_DOMAINS = { items: [], total: 0, errors: [] };

async function run(args, env = {}, files = {}) {
  const cwd = folder({ ...files, z: 'a A 192.0.2.1', 'typo.yaml': 'lisen: {}' });
  const { code, stdout, stderr } = await shell(`rb ${args} --json`, { cwd, env }).ended;
  expect(stderr).not.toMatch(/^\s+at /m);
  return { exit: code, stderr, ...JSON.parse(stdout) };
}

test.each([
  ['', '/v1/domains'],
  ['/v1/', '/v1/domains'],
  ['/dns/', '/dns/v1/domains'],
])('a URL that ends in "%s" asks %s, and flags win over variables', async (end, path) => {
  const seen = [];
  const url = await service((request, response) => {
    seen.push([request.url.split('?')[0], request.headers.authorization]);
    reply(response, 200, NO_DOMAINS);
  });
  await run(`domains --url ${url}${end} --key flag`, { RAML_BRIDGE_URL: `${url}/other`, RAML_BRIDGE_KEY: 'variable' });
  expect(seen).toEqual([[path, 'Bearer flag']]);
});

test.each([
  ['domains', 'usage', 'RAML_BRIDGE_URL'],
  ['domains --key secret', 'usage', '--url'],
  ['domains --url http://127.0.0.1:1', 'usage', 'RAML_BRIDGE_KEY'],
  ['domains --url localhost:1 --key secret', 'usage', 'http://'],
  ['domains --url http://me:secret@127.0.0.1:1 --key k', 'usage', 'no user'],
  ['domains --url http://127.0.0.1:1 --config typo.yaml', 'usage', 'cannot be used with'],
  ['domains --config typo.yaml', 'invalid-config', 'typo.yaml:1:1'],
  ['zone apply example.com z --checksum ""', 'usage', '32 hex digits'],
  ['zone apply example.com z --dry-run', 'usage', 'unknown option'],
  ['zone plan z example.com', 'file-error', 'The zone comes first'],
  ['zone copy example.com', 'usage', '--to'],
])('"%s" fails with one document', async (args, code, message) => {
  const result = await run(args);
  expect(result).toMatchObject({ exit: 1, code, stderr: expect.stringContaining(message) });
  expect(JSON.stringify(result)).not.toContain('secret');
});

test('a redirect is not followed', async () => {
  let asked = 0;
  const location = await service((_, response) => response.end(String(++asked)));
  const url = await service((_, response) => response.writeHead(307, { location }).end());
  expect([(await run(`domains --url ${url} --key k`)).code, asked]).toEqual(['redirected', 0]);
});

test.each(['domains', 'zone pull example.com new.zone', 'zone plan example.com z'])(
  '"%s" takes no web page for an answer',
  async (args) => {
    const url = await service((_, response) => response.writeHead(200, { 'content-type': 'text/html' }).end('<p>Hi'));
    expect(await run(`${args} --url ${url} --key k`)).toMatchObject({ exit: 1, code: 'unexpected-answer' });
  },
);

test('a write whose answer is lost is not sent again, and its outcome is told as unknown', async () => {
  let writes = 0;
  const changes = [{ action: 'create', name: 'a', type: 'A', before: null, after: null }];
  const url = await service((request, response) => {
    if (request.url.includes('dry_run')) return reply(response, 200, { applied: false, checksum: 'c', changes });
    writes++;
    request.socket.destroy();
  });
  const result = await run(`zone apply example.com z --url ${url} --key k`);
  expect([result, writes]).toMatchObject([
    { exit: 1, code: 'connection-lost', uncertain: true, remaining: changes },
    1,
  ]);
});

test('a gateway that is not there is told from one whose answer is cut short', async () => {
  const url = await service((_, response) => {
    response.writeHead(200, { 'content-length': 100 }).write('{"items": [', () => response.destroy());
  });
  expect((await run(`domains --url ${url} --key k`)).code).toBe('connection-lost');
  expect((await run(`domains --url http://127.0.0.1:${await freePort()} --key k`)).code).toBe('unreachable');
});

test('a file that is refused before it is all sent gets the reason, not a broken connection', async () => {
  const asked = [];
  const url = await service((request, response) => {
    asked.push(request.headers.connection);
    reply(response, 413, { code: 'body-too-large', detail: 'Too large.' });
  });
  const { code } = await run(`zone plan example.com big --url ${url} --key k`, {}, { big: ';'.repeat(2 ** 24) });
  expect([code, asked]).toEqual(['body-too-large', ['keep-alive']]);
});

test('a private CA is refused with the way to trust it, which works', async () => {
  const { ca, ...tls } = makeCertificate();
  const server = createServer(tls, (_, response) => reply(response, 200, NO_DOMAINS)).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  const args = `domains --url https://127.0.0.1:${server.address().port} --key k`;
  expect(await run(args)).toMatchObject({
    code: 'unreachable',
    stderr: expect.stringContaining('NODE_EXTRA_CA_CERTS'),
  });
  expect(await run(args, { NODE_EXTRA_CA_CERTS: 'ca' }, { ca })).toMatchObject({ exit: 0, total: 0 });
});

test.each([
  ['domains', false],
  ['domains --config typo.yaml', true],
  // Here it is the value of another option.
  ['domains --search --config', false],
  ['zone plan example.com z --config=typo.yaml', true],
])('with a URL in the environment, "%s" starts Node again for the sandbox: %s', async (args, again) => {
  const RAML_BRIDGE_URL = await service((_, response) => reply(response, 200, NO_DOMAINS));
  const env = { RAML_BRIDGE_URL, RAML_BRIDGE_KEY: 'k', NODE_OPTIONS: '--require ./tell.cjs' };
  const { stderr } = await run(args, env, { 'tell.cjs': 'console.error(process.execArgv)' });
  expect(stderr.includes('--no-node-snapshot')).toBe(again);
});

test('a read waits out a 429, unless that would take over an hour', async () => {
  const waits = ['1', '7200'];
  const url = await service((_, response) => {
    response.setHeader('retry-after', waits.shift());
    reply(response, 429, { code: 'rate-limited', detail: 'Later.' });
  });
  const result = await run(`domains --url ${url} --key k`);
  expect(result).toMatchObject({ exit: 1, retry_after: 7200, stderr: expect.stringContaining('Waiting 1s') });
});

test("declaring these commands, which serve's start does too, loads only what chooses the gateway", () => {
  const code = readFileSync(new URL('../../dist/gateway/cli/client/commands.js', import.meta.url), 'utf8');
  expect(code.match(/(?<=^import .*from ')[^']+/gm)).toEqual(['commander', './given-url.js']);
});
