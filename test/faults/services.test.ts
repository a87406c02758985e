import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { afterAll, expect, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { reply } from '../support/service.js';
import { expectProblem } from '../support/setup.js';
import { askHealthy, underLoad } from './load.js';
import { shopSpec, startShop } from './shop.js';

const BODY = '{"id":"never whole","secret":"cost price"}';
const head = (type, lines) => `HTTP/1.1 200 OK\r\nContent-Type: ${type}\r\n${lines}\r\n\r\n`;
const FORGED = `${head('application/json', 'Content-Length: 15')}{"id":"forged"}`;
const BLANKS = Buffer.alloc(2 ** 24, ' ');
const GZIP_BOMB = Buffer.concat(Array(256).fill(gzipSync(BLANKS)));
const BROTLI_BOMB = brotliCompressSync(Buffer.concat([BLANKS, BLANKS]), {
  params: { [constants.BROTLI_PARAM_QUALITY]: 1 },
});

function drip(socket, start, drop) {
  socket.write(start);
  const timer = setInterval(() => socket.write(drop), 20);
  socket.on('close', () => clearInterval(timer));
}

const packed = (coding, bytes) => (socket, type) => {
  socket.write(head(type, `Content-Encoding: ${coding}\r\nContent-Length: ${bytes.length}`));
  socket.end(bytes);
};

const UNREACHABLE = [502, 'service-unreachable'];
const UNREADABLE = [502, 'service-unreadable'];
const TIMEOUT = [504, 'service-timeout'];

/** The problem that a read ends with, what the service does, and whether that may pass for a file. */
const FAULTS = Object.entries({
  resets: [UNREACHABLE, (socket) => socket.resetAndDestroy()],
  'resets in the body': [
    [502, expect.stringMatching(/^service-unre/)],
    (socket, type) => socket.write(head(type, 'Content-Length: 900') + BODY, () => socket.resetAndDestroy()),
  ],
  stalls: [TIMEOUT, () => {}],
  'stalls in the body': [TIMEOUT, (socket, type) => socket.write(head(type, 'Content-Length: 900') + BODY)],
  'drips headers': [TIMEOUT, (socket) => drip(socket, 'HTTP/1.1 200 OK\r\nX-Slow: ', 'a')],
  'drips a body': [TIMEOUT, (socket, type) => drip(socket, head(type, 'Content-Length: 9000') + BODY, ' '), true],
  'promises more than it sends': [UNREADABLE, (socket, type) => socket.end(head(type, 'Content-Length: 900') + BODY)],
  'promises less than it sends': [
    UNREADABLE,
    (socket, type) => socket.end(head(type, 'Content-Length: 9') + BODY),
    true,
  ],
  'gives two lengths': [
    [502, expect.stringMatching(/^service-unre/)],
    (socket, type) => socket.end(head(type, `Content-Length: 9\r\nContent-Length: ${BODY.length}`) + BODY),
  ],
  'leaves out the last chunk': [
    UNREADABLE,
    (socket, type) =>
      socket.end(`${head(type, 'Transfer-Encoding: chunked')}${BODY.length.toString(16)}\r\n${BODY}\r\n`),
  ],
  'truncates a body of no length': [
    UNREADABLE,
    (socket, type) => socket.end(head(type, 'Connection: close') + BODY.slice(0, -1)),
    true,
  ],
  'truncates a compressed body': [UNREADABLE, packed('gzip', gzipSync(BODY).subarray(0, -6))],
  'sends 4 GB in gzip': [UNREADABLE, packed('gzip', GZIP_BOMB), true],
  'sends a bomb in a bomb': [UNREADABLE, packed('gzip, gzip', gzipSync(GZIP_BOMB)), true],
  'sends a bomb in brotli': [UNREADABLE, packed('br', BROTLI_BOMB), true],
});

const closed = new Set();
function closeUnder(url, socket) {
  closed.add(url);
  socket.destroy();
}

const shop = await startShop((name, { url, socket }, response) => {
  const type = url.startsWith('/files') ? 'application/octet-stream' : 'application/json';
  socket.on('error', () => {});
  if (name === 'twice') socket.write(`${head(type, 'Content-Length: 14')}{"id":"first"}${FORGED}`);
  else if (name !== 'idle') FAULTS[Number(name)][1][1](socket, type);
  else if (socket.requests > 1 && !closed.has(url)) closeUnder(url, socket);
  else reply(response, 200, { id: 'fresh' });
});

const ITEM = 'responses: { 200: { body: { properties: { id: string } } } }';
const FILE = 'responses: { 200: { body: { application/octet-stream: { type: file } } } }';
const routes = (name, service) => `/${name}/{fault}/{id}:
  get: { (x-proxy-target): { service: ${service}, safe: true }, ${ITEM} }
  post: { (x-proxy-target): { service: ${service} }, ${ITEM} }
`;
// Both services have one origin, and so share their connections. Only the faults have to hurry.
const spec = shopSpec(
  shop.url,
  `${routes('hasty', 'hasty')}${routes('patient', 'back')}/files/{fault}/{id}:
  get: { (x-proxy-target): { service: hasty }, ${FILE} }`,
).replace('  back:', `  hasty: { baseUrl: "${shop.url}", timeout: 400ms }\n  back:`);
const bridge = await startBridge({ files: { 'api.raml': spec }, config: { limits: { responseBody: '5MB' } } });
afterAll(() => bridge.close().then(shop.close));

const healthy = (id) => askHealthy(bridge.url, id);

test.each(FAULTS.map(([name, fault], index) => [name, index, ...fault]))(
  'a service that %s fails those calls only, and no write is sent twice',
  (_, index, problem, _act, passesForFile = false) =>
    underLoad(healthy, async () => {
      const route = problem === TIMEOUT ? 'hasty' : 'patient';
      const [read, write] = await Promise.all([
        bridge.send('GET', `/${route}/${index}/read`),
        bridge.send('POST', `/${route}/${index}/write`),
        // A file that breaks off must never look whole.
        passesForFile ||
          bridge.send('GET', `/files/${index}/file`).then(
            ({ status }) => expect([502, 504]).toContain(status),
            ({ code }) => expect(code).toBe('ECONNRESET'),
          ),
      ]);
      expectProblem(read, ...problem);
      expect([502, 504]).toContain(write.status);
      expect(write.text + read.text).not.toMatch(/never whole|cost price/);
      expect(shop.writes.get(`/${route}/${index}/write`)).toBe(1);
      expect(shop.repeatedWrites()).toEqual([]);
    }),
);

test("a second answer that follows the first unasked is nobody's", () =>
  underLoad(healthy, async () => {
    for (let id = 0; id < 20; id++)
      expect((await bridge.send('GET', `/patient/twice/${id}`)).body).toEqual({ id: 'first' });
  }));

test('when an idle connection closes under a request, a safe call is sent again and a write is not', () =>
  underLoad(healthy, async () => {
    const statuses = new Set();
    for (let id = 0; id < 5; id++) {
      const [read, write] = [`/patient/idle/read${id}`, `/patient/idle/write${id}`];
      expect((await bridge.send('GET', read)).body).toEqual({ id: 'fresh' });
      const { status } = await bridge.send('POST', write);
      expect([status, shop.writes.get(write)]).toEqual([closed.has(write) ? 502 : 200, 1]);
      statuses.add(status);
    }
    expect([...closed].join()).toContain('read');
    expect(statuses).toContain(502);
  }));
