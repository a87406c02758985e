import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';

/** One request on a connection of its own. */
export async function send(origin, { method, target, headers, body }) {
  const [response] = await once(
    request(origin + target, { method, headers, agent: false, signal: AbortSignal.timeout(10_000) }).end(body),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

export function get(url, headers = {}) {
  return send(url, { target: '', headers });
}
