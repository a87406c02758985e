import { join } from 'node:path';
import Fastify from 'fastify';
import { expect, onTestFinished, test, vi } from 'vitest';
import ramlBridge from '#gateway/plugin.js';
import { launch, run } from '../cli/binary.js';
import { service } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { linkedFolder } from '../support/linked.ts';
import { blocksOf, readPage } from '../support/manual.js';
import { reply } from '../support/service.js';
import { typeErrors } from '../support/typescript.js';
import { until } from '../support/until.js';
import { tryPluginExample } from './try-example.js';

function newApp() {
  const app = Fastify({ pluginTimeout: 0, bodyLimit: 1 });
  onTestFinished(() => app.close());
  return app;
}
const configOf = (text, files = {}) =>
  join(folder({ ...files, 'gateway.yaml': `log: { level: silent }\n${text}` }), 'gateway.yaml');

test("the manual's example runs, and without Node's flag says which to give", async () => {
  const cwd = linkedFolder();
  await run(['init'], { cwd });
  await tryPluginExample({ cwd });
  const { code, stderr } = await launch('node', ['app.mjs'], { cwd, env: { PORT: '0', NODE_OPTIONS: '' } }).ended;
  expect([code, stderr]).toEqual([1, expect.stringContaining('started as: node --no-node-snapshot')]);
});

test('the example passes strict TypeScript, and a wrong option does not', async () => {
  const [example] = blocksOf(readPage('docs/plugin.md'), 'js');
  const cwd = linkedFolder({ 'app.mts': example, 'wrong.mts': example.replace("'raml-bridge.yaml'", '7') });
  const errors = await typeErrors(cwd, ['--module', 'nodenext', '--strict', '--skipLibCheck', 'app.mts', 'wrong.mts']);
  expect(errors).toEqual([expect.stringMatching(/^wrong\.mts\(7,/)]);
});

test("the app's hooks come first, the gateway reads the body, links have the prefix, and a close drains", async () => {
  const held = [];
  const baseUrl = await service(async (request, response) => {
    const sent = JSON.parse(Buffer.concat(await request.toArray()));
    held.push(() => reply(response, 201, { ...sent, secret: 1 }, { location: `${baseUrl}/things/7` }));
  });
  const thing = '{ application/json: { properties: { name: string } } }';
  const config = configOf('spec: api.raml', {
    'api.raml': `#%RAML 1.0
title: Things
(x-proxy-services): { back: { baseUrl: "${baseUrl}" } }
(x-proxy-target): { service: back }
/things:
  post: { body: ${thing}, responses: { 201: { headers: { Location: string }, body: ${thing} } } }
  /{id}: { get: }`,
  });
  const app = newApp();
  const answered = [];
  app.addHook('onRequest', async ({ headers }, answer) => {
    answer.header('x-app', 'mine');
    if (headers.banned) return answer.code(418).send();
  });
  app.addHook('onResponse', async ({ originalUrl }) => void answered.push(originalUrl));
  await app.register(ramlBridge, { config, prefix: '/a/b' });
  app.get('/a/b/things/mine', () => 'mine');
  const url = await app.listen({ host: '127.0.0.1', port: 0 });

  expect((await send(url, 'GET', '/a/b/things/mine')).text).toBe('mine');
  expect((await send(url, 'GET', '/a/b/things/7', { headers: { banned: 'yes' } })).status).toBe(418);
  expect((await send(url, 'GET', '/a/b/nothing')).body).toMatchObject({ code: 'not-found' });
  expect((await send(url, 'GET', '/things/7')).body).toMatchObject({ error: 'Not Found' });
  expect((await send(url, 'GET', '/%61/b/docs/openapi.json?x=/y')).body.servers).toMatchObject([{ url: `${url}/a/b` }]);

  const running = send(url, 'POST', '/a/b/things', { json: { name: 'Tea', admin: true } });
  await until(() => held.length > 0);
  const closed = app.close();
  await until(() => !app.server.listening);
  held[0]();
  const { status, headers, body } = await running;
  expect([status, body]).toEqual([201, { name: 'Tea' }]);
  expect(headers).toMatchObject({ 'x-app': 'mine', location: `${url}/a/b/things/7`, connection: 'close' });
  await closed;
  expect(answered).toContain('/a/b/things');
});

test('with no prefix the shipped API stands beside the routes of the app, also one that is only injected into', async () => {
  const key = 'key-0123456789abcdef';
  const app = newApp().get('/', () => 'mine');
  await app.register(ramlBridge, { config: configOf(`keys: [{ name: a, key: ${key} }]`) });
  const get = (url, more) => app.inject({ url, headers: { authorization: `Bearer ${key}`, ...more } });
  expect((await get('/')).body).toBe('mine');
  expect((await get('/v1/domains')).json()).toMatchObject({ items: [] });
  expect((await get('/v1/events/socket', { connection: 'upgrade', upgrade: 'websocket' })).statusCode).toBe(426);

  // What waits for the rest of an unread body must not take the stand-in for a real socket.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  expect((await app.inject({ method: 'POST', url: '/v1/domains', payload: {} })).statusCode).toBe(401);
  expect(vi.getTimerCount()).toBeGreaterThan(0);
  expect(() => vi.advanceTimersByTime(60_000)).not.toThrow();
});

test.each([
  [() => ({ config: configOf('lsiten: {}') }), /gateway\.yaml:2:1: error: Unknown key "lsiten"/],
  [() => ({ config: { spec: 'api.raml' } }), /must be the path of a config file/],
  [() => ({ prefix: '/:tenant' }), /may not have a parameter/],
])('registering fails with the reason: %#', async (options, reason) => {
  await expect(newApp().register(ramlBridge, options()).ready()).rejects.toThrow(reason);
});
