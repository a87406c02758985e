import { onTestFinished } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';

export const RECORDS = '/v5/livedns/domains/example.com/records';
export const DOMAINS = '/v5/domain/domains';

/** A simulator that holds example.com and its empty zone, and closes with the test. A null header is left out. */
export async function start(options = {}) {
  const gandi = await startGandi(options);
  onTestFinished(gandi.close);
  if (!options.sample) {
    gandi.state.addDomain('example.com');
    gandi.state.addZone('example.com');
  }
  const call = async (method, path, body, extra = {}) => {
    const all = { authorization: `Bearer ${gandi.credentials.token}`, 'content-type': 'application/json', ...extra };
    const response = await fetch(new URL(path, gandi.origin), {
      method,
      headers: Object.entries(all).filter(([, value]) => value !== null),
      body: body && Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)),
      redirect: 'manual',
    });
    const headers = Object.fromEntries(response.headers);
    const text = await response.text();
    const isJson = headers['content-type']?.startsWith('application/json');
    return { status: response.status, headers, body: isJson ? JSON.parse(text) : text };
  };
  const get = async (path, headers) => (await call('GET', path, undefined, headers)).body;
  const put = (path, rrset_values, rrset_ttl) => call('PUT', `${RECORDS}/${path}`, { rrset_values, rrset_ttl });
  return { ...gandi, call, get, put, zone: gandi.state.zones.get('example.com') };
}

export function invalid(name, location = 'body') {
  return { status: 400, body: { status: 'error', errors: [{ location, name }] } };
}
