import { expect, onTestFinished } from 'vitest';
import { startCloudflare } from '#simulators/cloudflare/index.js';

/** A simulator that holds the empty zone example.com, and closes with the test. A null header is left out. */
export async function start(options = {}) {
  const cloudflare = await startCloudflare(options);
  onTestFinished(cloudflare.close);
  const { origin, credentials, state } = cloudflare;
  const zone = state.addZone('example.com');
  const call = async (method, path, body, extra = {}) => {
    const all = { authorization: `Bearer ${credentials.token}`, 'content-type': 'application/json', ...extra };
    const response = await fetch(path.startsWith(origin) ? path : `${origin}/client/v4${path}`, {
      method,
      headers: Object.entries(all).filter(([, value]) => value !== null),
      body: body && Buffer.from(typeof body === 'string' ? body : JSON.stringify(body)),
    });
    return { status: response.status, headers: Object.fromEntries(response.headers), ...(await response.json()) };
  };
  const get = async (path) => (await call('GET', path)).result;
  const paths = { R: `/zones/${zone.id}/dns_records`, G: `/accounts/${credentials.account_id}/registrar` };
  return { ...cloudflare, ...paths, call, get, zone, registrar: state.registrar };
}

export function refused(status, code, chained) {
  const error = chained ? { code, error_chain: expectChain(chained) } : { code };
  return { status, success: false, result: null, errors: [error] };
}

function expectChain(code) {
  return expect.arrayContaining([expect.objectContaining({ code })]);
}

export const address = (name, content = '192.0.2.1', more = {}) => ({ type: 'A', name, content, ...more });
