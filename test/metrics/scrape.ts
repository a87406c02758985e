import { expect } from 'vitest';
import { send } from '../support/client.js';

/** Each series of the gateway's own, less their common prefix, and its value. */
export async function scrape(url) {
  const { status, text } = await send(url, 'GET', '/metrics');
  expect(status).toBe(200);
  return Object.fromEntries(
    [...text.matchAll(/^raml_bridge_(.+) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  );
}
