import { expect, onTestFinished, vi } from 'vitest';
import { startGandi } from '#simulators/gandi/index.js';
import { usePortfolio } from '../support/portfolio.js';
import { until } from '../support/until.js';

export const DAY = 86_400_000;
export const FRESH = { 'cache-control': 'no-cache' };
export const LIST = '/v5/domain/domains';
export const DOWN = { times: Number.POSITIVE_INFINITY, respond: { status: 501 } };

const gandi = () => startGandi({ rateLimit: false });

/**
 * One gateway with an account of the config's for each id, at a simulator of its own, so that no test sees another's.
 * A value is `{service, start, ...settings}`, all optional. `world.at(id)` gives what a test needs of that account.
 */
export function useAccounts(accounts, config = {}) {
  const entries = Array.isArray(accounts) ? accounts.map((id) => [id, {}]) : Object.entries(accounts);
  const world = usePortfolio({
    vendors: Object.fromEntries(entries.map(([id, { start = gandi }]) => [id, start])),
    config: (simulators) => ({
      ...config,
      accounts: entries.map(([id, { start: _, ...settings }]) => {
        const { origin, credentials } = simulators[id];
        return { id, service: 'gandi', origin, credentials, rateLimit: false, ...settings };
      }),
    }),
  });
  return Object.assign(world, { at: (id) => accountOf(world, id) });
}

function accountOf(world, id) {
  const { state, faults, requests } = world.simulators[id];
  const api = (method, path, json, headers) =>
    world.api(method, `${path}${path.includes('?') ? '&' : '?'}account=${id}`, json, headers);
  const status = async () => (await world.api('GET', '/syncs')).body.items.find(({ account }) => account === id);
  const request = async () => expect((await world.api('POST', '/syncs', { account: id })).status).toBe(202);
  const settled = async () => {
    await until(async () => (await status()).status !== 'pending');
    return status();
  };
  let seen = 0;
  return {
    state,
    faults,
    requests,
    api,
    status,
    request,
    settled,
    sync: () => request().then(settled),
    names: async (list = 'domains', headers = {}) =>
      (await api('GET', `/${list}`, undefined, headers)).body.items.map(({ name }) => name),
    /** Its events since the last call, as `[type, domain, data]`. */
    async news() {
      const all = (await world.db()).selectFrom('events').selectAll().where('account', '=', id);
      const rows = (await all.orderBy('position').execute()).slice(seen);
      seen += rows.length;
      return rows.map(({ type, domain, data }) => [type, domain, JSON.parse(data)]);
    },
  };
}

/** Gives a function that sets the clock this far ahead, until the test ends. */
export function useClock() {
  const real = Date.now;
  let aheadMs = 0;
  const spy = vi.spyOn(Date, 'now').mockImplementation(() => real() + aheadMs);
  onTestFinished(() => spy.mockRestore());
  return (ms) => {
    aheadMs = ms;
  };
}
