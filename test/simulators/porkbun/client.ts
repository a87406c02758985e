import { onTestFinished } from 'vitest';
import { startPorkbun } from '#simulators/porkbun/index.js';

/** A simulator that holds example.com and its empty zone, and closes with the test. */
export async function start(options = {}) {
  const porkbun = await startPorkbun({ rateLimit: false, ...options });
  onTestFinished(porkbun.close);
  const zone = porkbun.state.addZone('example.com');
  const { api_key, secret_key } = porkbun.credentials;
  const send = async (path, init) => {
    const response = await fetch(`${porkbun.origin}/api/json/v3${path}`, init);
    const headers = Object.fromEntries(response.headers);
    const body = await (headers['content-type'].startsWith('application/json') ? response.json() : response.text());
    return { http: response.status, headers, body };
  };
  const post = (path, fields = {}, headers = {}) =>
    send(path, {
      method: 'POST',
      headers,
      body: JSON.stringify({ apikey: api_key, secretapikey: secret_key, ...fields }),
    });
  const get = (path) => send(path, { headers: { 'x-api-key': api_key, 'x-secret-api-key': secret_key } });
  const records = async (domain = 'example.com') => (await post(`/dns/retrieve/${domain}`)).body.records;
  return { ...porkbun, zone, send, post, get, records };
}

export function refused(code, http = 400) {
  return { http, body: { status: 'ERROR', code } };
}
