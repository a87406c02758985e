// A spec with healthy routes beside ones that go wrong, and the one service that is behind them all.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { reply } from '../support/service.js';
import { proxySpec } from '../support/setup.js';

const ITEM = 'responses: { 200: { body: { properties: { id: string, label?: string } } } }';
const LABEL = `(x-proxy-actions): { alter: "$.body.label = 'item ' + $.body.id;" }`;
const LABELLED = `responses: { 200: { ${LABEL}, body: { properties: { id: string, label: string } } } }`;

export function flow(script, responses = ITEM) {
  return `(x-proxy-flow): ${JSON.stringify({ service: 'self', script })}, ${responses}`;
}

export function shopSpec(url, more = '') {
  const relay = "$.reply(200, (await $.call('GET /items/{id}', { params: $.params })).body);";
  return proxySpec(
    url,
    `/items/{id}:
  get: { ${LABELLED} }
  post: { body: { properties: { id: string } }, ${LABELLED} }
/flow/{id}:
  get: { ${flow(relay)} }
${more}`,
  );
}

/** `misbehave(name, request, response)` answers all but /items, where `name` is the path's second segment. */
export async function startShop(misbehave = () => {}) {
  const writes = new Map();
  const server = createServer(async (request, response) => {
    const [, route, name] = request.url.split('/');
    request.text = await request.toArray().then(
      (chunks) => Buffer.concat(chunks).toString(),
      () => undefined,
    );
    if (request.method === 'POST') writes.set(request.url, (writes.get(request.url) ?? 0) + 1);
    request.socket.requests = (request.socket.requests ?? 0) + 1;
    if (route === 'items') reply(response, 200, { id: name, secret: 'cost price' });
    else misbehave(name, request, response);
  });
  // Otherwise it would itself close an idle connection under a request, now and then.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** How often each POST has arrived, by its path. */
    writes,
    repeatedWrites: () => [...writes].filter(([, count]) => count > 1),
    close: () => void server.close().closeAllConnections(),
  };
}
