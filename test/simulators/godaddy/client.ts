import { Client } from 'undici';
import { onTestFinished } from 'vitest';
import { startGoDaddy } from '#simulators/godaddy/index.js';

export const DOMAIN = '/v1/domains/example.com';
export const RECORDS = `${DOMAIN}/records`;

/** A simulator that holds example.com and closes with the test. Paths are sent exactly as given. */
export async function start(options = {}) {
  const godaddy = await startGoDaddy(options);
  const client = new Client(godaddy.origin);
  onTestFinished(() => client.destroy().then(godaddy.close));
  const domain = godaddy.state.addDomain('example.com');
  const call = async (method, path, body, extra = {}) => {
    const headers = {
      authorization: `Bearer ${godaddy.credentials.token}`,
      'content-type': 'application/json',
      ...extra,
    };
    const response = await client.request({ method, path, headers, body: body && JSON.stringify(body) });
    const text = await response.body.text();
    return { status: response.statusCode, headers: response.headers, body: text && JSON.parse(text) };
  };
  const get = async (path) => (await call('GET', path)).body;
  const seed = (...records) => godaddy.state.addRecords('example.com', records);
  const data = (type) =>
    godaddy.state
      .zone('example.com')
      .records.filter((one) => one.type === type)
      .map((one) => one.data);
  return { ...godaddy, call, get, seed, data, domain };
}

export const refused = (status, code) => ({ status, body: { code } });
