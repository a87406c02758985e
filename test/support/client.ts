import { request } from 'node:http';

/** Sends the path exactly as given, which `fetch` would not. `json` is a body with its Content-Type. */
export function send(origin, method, path, { headers = {}, body, json } = {}) {
  const payload = json === undefined ? body : typeof json === 'string' ? json : JSON.stringify(json);
  const all = {
    ...(json !== undefined && { 'content-type': 'application/json' }),
    ...(payload !== undefined && !headers['transfer-encoding'] && { 'content-length': Buffer.byteLength(payload) }),
    ...headers,
  };
  return new Promise((resolve, reject) => {
    const outgoing = request(origin, { method, path, headers: all }, (response) => {
      const chunks = [];
      response.on('data', (chunk) => chunks.push(chunk)).on('error', reject);
      response.on('end', () => {
        const bytes = Buffer.concat(chunks);
        const text = bytes.toString();
        const isJson = text !== '' && /json/.test(response.headers['content-type']);
        resolve({
          status: response.statusCode,
          headers: response.headers,
          bytes,
          text,
          body: isJson ? JSON.parse(text) : undefined,
        });
      });
    });
    outgoing.on('error', reject).end(payload);
  });
}
