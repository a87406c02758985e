import { onTestFinished } from 'vitest';
import { startNameshield } from '#simulators/nameshield/index.js';

export const ZONE = '/dns/v3/zones/example.com';

/** A simulator that holds the zone example.com, and closes with the test. A string body is sent as plain text. */
export async function start(options = {}) {
  const nameshield = await startNameshield(options);
  onTestFinished(nameshield.close);
  const zone = options.sample ? undefined : nameshield.state.addZone('example.com');
  const call = async (method, path, body, extra = {}) => {
    const isText = typeof body === 'string';
    const response = await fetch(nameshield.origin + path, {
      method,
      headers: {
        authorization: `Bearer ${nameshield.credentials.token}`,
        accept: 'application/json',
        ...(body && { 'content-type': isText ? 'text/plain' : 'application/json' }),
        ...extra,
      },
      body: isText ? body : JSON.stringify(body),
    });
    const headers = Object.fromEntries(response.headers);
    const isJson = headers['content-type'].startsWith('application/json');
    return { status: response.status, headers, body: await (isJson ? response.json() : response.text()) };
  };
  const get = async (path) => (await call('GET', path)).body.data;
  const create = (record) => call('POST', `${ZONE}/records`, record);
  return { ...nameshield, call, get, create, zone };
}

export function invalid(field) {
  return { status: 400, body: { errors: [{ code: 'INVALID_INPUT', details: { field } }] } };
}
