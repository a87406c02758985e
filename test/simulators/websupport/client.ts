import { createHmac } from 'node:crypto';
import { onTestFinished } from 'vitest';
import { startWebsupport } from '#simulators/websupport/index.js';

export const SELF = '/v1/user/self';
export const V1_RECORDS = `${SELF}/zone/example.com/record`;

export const basic = (key, signature) => `Basic ${btoa(`${key}:${signature}`)}`;

/** Holds example.com as service 1234, on a clock stopped at the second of the signing vectors. A null header is left out. */
export async function start(options = {}) {
  const clock = { now: 1_736_929_800_000 };
  const simulator = await startWebsupport({
    apiKey: 'demo-key',
    secret: 'demo-secret',
    now: () => clock.now,
    ...options,
  });
  onTestFinished(simulator.close);
  if (!options.sample) simulator.state.addDomain('example.com', { id: 1234 });

  const call = async (method, path, body, extra = {}) => {
    const signed = `${method} ${path.split('?')[0]} ${clock.now / 1000}`;
    const headers = {
      authorization: basic('demo-key', createHmac('sha1', 'demo-secret').update(signed).digest('hex')),
      date: new Date(clock.now).toISOString().replace(/[-:]|\.000/g, ''),
      'content-type': 'application/json',
      'accept-language': 'en_us',
      ...extra,
    };
    const response = await fetch(simulator.origin + path, {
      method,
      headers: Object.entries(headers).filter(([, value]) => value !== null),
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const isJson = response.headers.get('content-type')?.startsWith('application/json');
    return { status: response.status, body: isJson ? await response.json() : await response.text() };
  };
  const get = async (path, headers) => (await call('GET', path, undefined, headers)).body;
  return { ...simulator, clock, call, get, zone: simulator.state.zones.get('example.com') };
}

export function violation(propertyPath) {
  return { status: 422, body: { type: '/errors/validation', status: 422, violations: [{ propertyPath }] } };
}
