import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { reply } from '../support/service.js';
import { service } from './started.ts';
import { shell } from './zone-fixture.ts';

const NO_DOMAINS = { items: [], total: 0, errors: [] };

async function run(args, env = {}) {
  const cwd = folder({ z: 'a A 192.0.2.1', 'typo.yaml': 'lisen: {}' });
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

test('a read waits out a 429, unless that would take over an hour', async () => {
  const waits = ['1', '7200'];
  const url = await service((_, response) => {
    response.setHeader('retry-after', waits.shift());
    reply(response, 429, { code: 'rate-limited', detail: 'Later.' });
  });
  const result = await run(`domains --url ${url} --key k`);
  expect(result).toMatchObject({ exit: 1, retry_after: 7200, stderr: expect.stringContaining('Waiting 1s') });
});

test("declaring these commands, which serve's start does too, loads none of their code", () => {
  const code = readFileSync(new URL('../../dist/gateway/cli/client/commands.js', import.meta.url), 'utf8');
  expect(code.match(/^import .*/gm)).toEqual([expect.stringContaining("'commander'")]);
});
