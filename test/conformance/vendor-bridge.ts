import { afterAll, afterEach, beforeAll } from 'vitest';
import { startBridge } from '../support/bridge.js';

export const KEY = 'test-key-0123456789';

/** The shipped API on a real port. Its `api` sends JSON under /v1 with a key that may do everything. */
export async function startApi(accounts, config = {}) {
  const bridge = await startBridge({
    config: { accounts, ...config, keys: [{ name: 'test', key: KEY }, ...(config.keys ?? [])] },
  });
  const api = (method, path, json, headers) =>
    bridge.send(method, `/v1${path}`, { json, headers: { authorization: `Bearer ${KEY}`, ...headers } });
  const putFile = (path, body) =>
    bridge.send('PUT', `/v1${path}`, { body, headers: { authorization: `Bearer ${KEY}`, 'content-type': 'text/dns' } });
  return { ...bridge, api, putFile };
}

export function accountAt(service, { origin, credentials }, more) {
  return { id: 'main', service, origin, credentials, rateLimit: false, ...more };
}

/** A simulator, and a gateway with one account at it, for a whole test file. Both are filled in before the first test. */
export function useVendor(service, start, config) {
  const simulator = {};
  const bridge = {};
  beforeAll(async () => {
    Object.setPrototypeOf(simulator, await start());
    Object.setPrototypeOf(bridge, await startApi([accountAt(service, simulator)], config));
  });
  afterEach(() => simulator.faults.clear());
  afterAll(async () => {
    await bridge.close?.();
    await simulator.close?.();
  });
  return { simulator, bridge, api: (...request) => bridge.api(...request) };
}

export const OWNER = {
  given_name: 'Given',
  family_name: 'Family',
  email: 'hostmaster@example.com',
  phone: '+33.100000000',
  street: '1 Example Street',
  city: 'Paris',
  postal_code: '75001',
  country: 'FR',
};
