import { expect, test } from 'vitest';
import { usePortfolio } from '../support/portfolio.js';
import { connect, soon } from './events/support.js';

const LEAVING = { name: 'leaving', key: 'leaving-key-0123456789' };
const portfolio = usePortfolio({ vendors: ['gandi'], config: { keys: [LEAVING] } });

async function reload(changes = {}) {
  const { config, plan } = portfolio;
  (await portfolio.prepare({ config: { ...config, ...changes }, plan })).commit();
}

test('sessions and sockets outlast reloads, and jobs go on', async () => {
  const ada = await portfolio.newUser();
  const socket = await connect(portfolio, ada.api.headers);
  await reload();
  await reload();

  const { credentials, faults } = portfolio.simulators.gandi;
  expect((await ada.session('POST', '/accounts', { id: 'work', vendor: 'gandi', credentials })).status).toBe(201);
  await soon(async () => (await ada.api('GET', '/syncs')).body.items[0].status).toBe('synced');
  faults.inject({ respond: { status: 400 }, times: Infinity });
  await ada.api('POST', '/syncs', {});
  await soon(() => socket.heard.map(({ event }) => event?.type).includes('sync.failed')).toBe(true);
});

test('a key that the config has lost is refused from the reload on', async () => {
  const leaving = portfolio.withKey(LEAVING.key);
  expect((await leaving('GET', '/events')).status).toBe(200);
  await reload({ keys: portfolio.config.keys.filter(({ name }) => name !== LEAVING.name) });
  expect([(await leaving('GET', '/events')).status, (await portfolio.api('GET', '/events')).status]).toEqual([
    401, 200,
  ]);
});

test('a Plan without the portfolio is refused, and nothing changes', async () => {
  const { config, plan } = portfolio;
  await expect(portfolio.prepare({ config, plan: { ...plan, routes: [] } })).rejects.toThrow(/takes a restart/);
  expect((await portfolio.api('GET', '/events')).status).toBe(200);
});
