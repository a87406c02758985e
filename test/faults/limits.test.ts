// Each default limit, just under and far over, in one process that the kernel would stop at 1.5 GB.
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { gzipSync } from 'node:zlib';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { run } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { flowRoute } from '../sandbox/scripts.js';
import { reply } from '../support/service.js';
import { expectProblem } from '../support/setup.js';
import { writeFiles } from '../support/write-files.js';
import { askHealthy } from './load.js';
import { ON_LINUX, serveIn } from './process.js';
import { flow, shopSpec, startShop } from './shop.js';

const MB = 2 ** 20;
const BLANKS = Buffer.alloc(MB, ' ');
const BOMB = Buffer.concat(Array(4096).fill(gzipSync(BLANKS)));
const JSON_TYPE = { 'content-type': 'application/json' };

const ofBytes = (bytes) => `{"id":"${'x'.repeat(bytes - 9)}"}`;
const nested = (levels) => '['.repeat(levels) + ']'.repeat(levels);
const gigabyte = () => Readable.from(Array(1024).fill(BLANKS));

const ANSWERS = {
  echo: (response, _size, { text }) => reply(response, 200, text),
  bytes: (response, size) => reply(response, 200, ofBytes(size)),
  gigabyte: (response) => gigabyte().pipe(response.writeHead(200, JSON_TYPE)),
  bomb: (response) => reply(response, 200, BOMB, { 'content-encoding': 'gzip' }),
  json: (response, size) => reply(response, 200, nested(size)),
  xml: (response, size) => reply(response, 200, `${'<a>'.repeat(size)}x${'</a>'.repeat(size)}`),
  late: (response, size) => setTimeout(() => reply(response, 200, { id: 'late' }), size).unref(),
};

const ANYTHING = 'responses: { 200: { body: { type: any } } }';
const SCRIPTS = {
  time: 'const end = Date.now() + $.body; while (Date.now() < end); $.reply(200, "done");',
  memory: `const all = [];
    while (all.length < $.body) { all.push(new Array(2 ** 17).fill(0.5)); if (all.length % 8 === 0) await $.wait(0); }
    $.reply(200, all.length);`,
  calls: 'await Promise.all(Array.from({ length: $.body }, () => $.wait(0))); $.reply(200, $.callsLeft());',
};
const routes = (url) =>
  shopSpec(
    url,
    `/any/{answer}/{size}:
  get: { ${ANYTHING} }
  post: { body: { type: any }, ${ANYTHING} }
/xml/{answer}/{size}:
  get: { (x-proxy-target): { service: xml }, ${ANYTHING} }
/hasty/{answer}/{size}:
  get: { (x-proxy-target): { service: hasty }, ${ANYTHING} }
/scripted/{answer}/{size}:
  get:
    responses: { 200: { (x-proxy-actions): { alter: "$.body = { id: String($.body.id.length) };" }, body: { type: any } } }
/endless:
  get: { ${flow('for (;;) await Promise.all(Array.from({ length: 500 }, () => $.wait(0)));')} }
${Object.entries(SCRIPTS)
  .map(([name, script]) => flowRoute(name, script))
  .join('')}`,
  ).replace(
    '  back:',
    `  xml: { baseUrl: "${url}", decoding: xml }\n  hasty: { baseUrl: "${url}", timeout: 2s }\n  back:`,
  );

describe.skipIf(!ON_LINUX)('with the memory capped', () => {
  const world = {};
  beforeAll(async () => {
    world.shop = await startShop((name, request, response) =>
      ANSWERS[name](response, Number(request.url.split('/')[3]), request),
    );
    world.cwd = writeFiles({ 'api.raml': routes(world.shop.url), 'raml-bridge.yaml': 'spec: api.raml' });
    world.gateway = await serveIn(world.cwd, [`--data=${1536 * MB}`]);
  });
  afterEach(() => askHealthy(world.gateway.url, 'after0'));
  afterAll(async () => {
    await world.gateway.kill();
    world.shop.close();
    rmSync(world.cwd, { recursive: true });
  });
  const get = (path) => world.gateway.send('GET', path);
  const post = (path, json) => world.gateway.send('POST', path, { json });

  test('a request body', async () => {
    expect((await post('/any/echo/0', ofBytes(10 * MB))).bytes.length).toBe(10 * MB);
    const headers = { ...JSON_TYPE, 'content-encoding': 'gzip' };
    expectProblem(await world.gateway.send('POST', '/any/echo/0', { headers, body: BOMB }), 413, 'body-too-large');

    // A gigabyte that does not say how long it is.
    const socket = connect(Number(new URL(world.gateway.url).port), '127.0.0.1').on('error', () => {});
    socket.write('POST /any/echo/0 HTTP/1.1\r\nHost: a\r\nContent-Type: application/json\r\n');
    socket.write('Transfer-Encoding: chunked\r\n\r\n40000000\r\n');
    gigabyte().pipe(socket);
    const [start] = await once(socket, 'data');
    socket.destroy();
    expect(String(start)).toMatch(/^HTTP\/1.1 413 /);
  });

  test("a service's answer", async () => {
    expect((await get(`/any/bytes/${50 * MB}`)).bytes.length).toBe(50 * MB);
    expect((await get(`/scripted/bytes/${50 * MB}`)).body).toEqual({ id: String(50 * MB - 9) });
    for (const path of [`/any/bytes/${50 * MB + 1}`, '/any/gigabyte/0', '/any/bomb/0'])
      expectProblem(await get(path), 502, 'service-unreadable');
  });

  test('nesting in JSON and XML', async () => {
    expect((await post('/any/echo/0', nested(100))).text).toBe(nested(100));
    expect((await get('/xml/xml/100')).text).toBe(`${'{"a":'.repeat(100)}"x"${'}'.repeat(100)}`);
    for (const levels of [101, 1_000_000]) {
      expectProblem(await post('/any/echo/0', nested(levels)), 400, 'nesting-too-deep');
      expectProblem(await get(`/any/json/${levels}`), 502, 'service-unreadable');
      expectProblem(await get(`/xml/xml/${levels}`), 502, 'service-unreadable');
    }
  });

  // The default of 30 s is too long to wait for, and how near to a time limit a test can go depends on the machine.
  test("a service's time", async () => {
    const [under, over] = await Promise.all([get('/hasty/late/1000'), get('/hasty/late/600000')]);
    expect(under.body).toEqual({ id: 'late' });
    expectProblem(over, 504, 'service-timeout');
  });

  test("a script's time", async () => {
    expect((await post('/time', 120)).body).toBe('done');
    expectProblem(await post('/time', 600_000), 500, 'script-failed');
  });

  test("an isolate's memory", async () => {
    expect((await post('/memory', 230)).body).toBe(230);
    expectProblem(await post('/memory', 100_000), 500, 'script-failed');
  });

  test('the calls of a flow', async () => {
    expect((await post('/calls', 5000)).body).toBe(0);
    expectProblem(await post('/calls', 5001), 500, 'script-failed');
    expectProblem(await get('/endless'), 500, 'script-failed');
  });
});

test('nesting in YAML', async () => {
  const check = (levels) => {
    const spec = `#%RAML 1.0\ntitle: Deep\ntypes:\n  Deep: { type: any, example: ${nested(levels)} }\n`;
    return run(['check'], { cwd: folder({ 'api.raml': spec, 'raml-bridge.yaml': 'spec: api.raml' }) });
  };
  const [under, over] = await Promise.all([check(97), check(200_000)]);
  expect(under.code, under.stdout + under.stderr).toBe(0);
  expect(over.code).toBe(1);
  expect(over.stdout + over.stderr).toMatch(/api\.raml:4:\d+.*nested/);
});
