import { expect } from 'vitest';
import { send } from '../../support/client.js';
import { until } from '../../support/until.js';

/** Waits until none of the client's accounts is being synced, so that the vendor sees only what the test sends. */
export function synced(api) {
  return until(async () => (await api('GET', '/syncs')).body.items.every(({ status }) => status !== 'pending'));
}

/** Stores an account at one of the portfolio's simulators, and gives it as the API does. */
export async function connect(portfolio, api, vendor, fields) {
  const { credentials } = portfolio.simulators[vendor];
  const response = await api('POST', '/accounts', { id: vendor, vendor, credentials, ...fields });
  expect(response.status, response.text).toBe(201);
  await synced(api);
  return response.body;
}

/** Does at the simulator's page what a browser would, and gives the path under /v1 that it is sent back to. */
export async function decide(url, decision = 'allow') {
  const { origin, pathname, search } = new URL(url);
  const page = (await send(origin, 'GET', pathname + search)).headers.location;
  const { status, headers, text } = await send(origin, 'POST', page, { body: `decision=${decision}` });
  expect(status, text).toBe(302);
  const back = new URL(headers.location);
  return back.pathname.slice('/v1'.length) + back.search;
}

/** Every row of every table, as one text. */
export async function dump(portfolio) {
  const db = await portfolio.db();
  const tables = await db.introspection.getTables();
  return JSON.stringify(await Promise.all(tables.map(({ name }) => db.selectFrom(name).selectAll().execute())));
}

export const NO_CACHE = { 'cache-control': 'no-cache' };

/** A config in which Gandi can be connected by OAuth. */
export function withClient({ gandi }) {
  const { clientId, clientSecret } = gandi.oauth;
  return { services: { gandi: { oauth: { clientId, clientSecret } } }, sync: { every: false } };
}

/** Connects the account `gandi` by OAuth. */
export async function authorize(client, fields) {
  const { body } = await client('POST', '/oauth/authorizations', { id: 'gandi', vendor: 'gandi', ...fields });
  expect((await client('GET', await decide(body.url))).headers.location).toMatch(/\?connected=gandi$/);
  await synced(client);
}
