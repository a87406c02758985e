import { onTestFinished } from 'vitest';
import { startNameCom } from '#simulators/namecom/index.js';

export const DOMAINS = '/core/v1/domains';
export const DOMAIN = `${DOMAINS}/example.com`;
export const RECORDS = `${DOMAIN}/records`;

/** A simulator that holds example.com, has no rate limit and closes with the test. A null header is left out. */
export async function start(options = {}) {
  const namecom = await startNameCom({ rateLimit: false, ...options });
  onTestFinished(namecom.close);
  const domain = namecom.state.addDomain('example.com');
  const authorization = `Basic ${btoa(`${namecom.credentials.username}:${namecom.credentials.token}`)}`;
  const call = async (method, path, body, extra = {}) => {
    const all = { authorization, 'content-type': 'application/json', ...extra };
    const headers = Object.entries(all).filter(([, value]) => value !== null);
    const response = await fetch(namecom.origin + path, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    return { status: response.status, headers: Object.fromEntries(response.headers), body: text && JSON.parse(text) };
  };
  const get = async (path) => (await call('GET', path)).body;
  return { ...namecom, call, get, domain, zone: namecom.state.zone('example.com') };
}
