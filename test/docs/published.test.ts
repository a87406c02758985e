import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { startBridge } from '../support/bridge.ts';
import { KEY, PUBLIC_URL, startSeeds, TITLE } from './fixture/seeds.ts';
import { acceptor, expectValidOpenApi, operationsOf } from './valid-openapi.ts';

const seeds = await startSeeds();
afterAll(() => seeds.close());
const { bridge } = seeds;
const { body: document } = await bridge.send('GET', '/docs/openapi.json', { headers: { host: 'forged.example' } });

test('the served document is valid, and its server is publicUrl whatever the Host header says', async () => {
  await expectValidOpenApi(document);
  expect(document.servers).toEqual([{ url: PUBLIC_URL }]);
});

test('descriptions, examples, traits and inherited types carry over from the RAML', () => {
  expect(document.info).toMatchObject({ title: TITLE, version: 'v1' });
  expect(document.info.description).toContain('Wait for the last frost.');
  expect(document.tags[0].description).toBe('The catalogue.');
  const { get, post } = document.paths['/v1/seeds'];
  expect(get.parameters).toMatchObject([{ name: 'tag', description: 'Only seeds with one of these tags.' }]);

  const { schema, examples } = post.requestBody.content['application/json'];
  expect(Object.values(examples)).toEqual([{ value: { kind: 'herb', name: 'Dill' } }]);
  const accepts = acceptor(document, schema);
  expect(accepts({ kind: 'tree', name: 'Oak', 'note-1': 'x', parents: [{ kind: 'herb', name: 'Dill' }] })).toBe(true);
  expect(accepts({ kind: 'herb', name: 'Dill', height: 3 })).toBe(false);
});

test("the gateway's errors fit the published problem document", async () => {
  const { schema } = document.components.responses.Problem.content['application/problem+json'];
  const { status, body } = await bridge.send('GET', '/v1/doors/key-bearer');
  expect(status).toBe(401);
  expect(acceptor(document, schema)(body)).toBe(true);
});

test.each(['/docs', '/docs/', '/docs/openapi.json'])('%s shows nothing of what is behind the gateway', async (path) => {
  const { status, text } = await bridge.send('GET', path);
  expect(status).toBe(200);
  for (const hidden of ['x-proxy', 'greenhouse', 'back-door', 'potting-shed', 'private_', seeds.service.url, KEY]) {
    expect(text).not.toContain(hidden);
  }
});

test('an asset is sent once, and nothing else under /docs is served', async () => {
  const { headers } = await bridge.send('HEAD', '/docs/swagger-ui-bundle.js');
  expect(headers['content-type']).toContain('text/javascript');
  const again = await bridge.send('GET', '/docs/swagger-ui-bundle.js', { headers: { 'if-none-match': headers.etag } });
  expect(again.status).toBe(304);
  expect((await bridge.send('GET', '/docs/docs-routes.js')).status).toBe(404);
});

test("the manual's command writes the served document, the page and the licence, and keeps other files", () => {
  const manual = readFileSync(new URL('../../docs/published-docs.md', import.meta.url), 'utf8');
  const args = /^raml-bridge (.+)$/m.exec(manual)[1].split(' ');
  const site = join(bridge.dir, args.at(-1));
  mkdirSync(site);
  writeFileSync(join(site, 'CNAME'), 'docs.seeds.example');
  const bin = fileURLToPath(new URL('../../bin/raml-bridge.js', import.meta.url));
  execFileSync(process.execPath, [bin, ...args], { cwd: bridge.dir });

  expect(JSON.parse(readFileSync(join(site, 'openapi.json'), 'utf8'))).toEqual(document);
  expect(readdirSync(site)).toEqual(expect.arrayContaining(['index.html', 'swagger-ui.LICENSE.txt', 'CNAME']));
});

test('the shipped API is valid OpenAPI, and without publicUrl its server is the listen address', async () => {
  const shipped = await startBridge({});
  try {
    const { body, text } = await shipped.send('GET', '/docs/openapi.json', { headers: { host: 'forged.example' } });
    await expectValidOpenApi(body);
    expect(body.servers).toEqual([{ url: shipped.url }]);
    expect(operationsOf(body)).toHaveLength(shipped.plan.routes.length);
    expect(shipped.plan.services).not.toEqual([]);
    for (const { baseUrl } of shipped.plan.services) expect(text).not.toContain(new URL(baseUrl).host);
    expect(text).not.toContain('x-proxy');
  } finally {
    await shipped.close();
  }
});
