import { once } from 'node:events';
import { createServer } from 'node:http';

/** A service on loopback that records what it gets, and answers as the test last told it to. */
export async function startService() {
  const requests = [];
  let handle = (_request, response) => response.writeHead(204).end();
  const server = createServer(async (request, response) => {
    const seen = { method: request.method, url: request.url, headers: request.headers, complete: false };
    requests.push(seen);
    const bytes = await request.toArray().then(Buffer.concat, () => undefined);
    if (!bytes) return;
    Object.assign(seen, { bytes, text: bytes.toString(), complete: true });
    handle(seen, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    requests,
    get last() {
      return requests.at(-1);
    },
    handle(handler) {
      requests.length = 0;
      handle = handler;
    },
    /** A string or Buffer is sent as it is, and anything else as JSON. */
    answer(status, body, headers) {
      this.handle((_request, response) => reply(response, status, body, headers));
    },
    async close() {
      server.close();
      server.closeAllConnections();
      await once(server, 'close');
    },
  };
}

export function reply(response, status, body, headers = {}) {
  response.writeHead(status, { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers });
  response.end(body === undefined || typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body));
}
