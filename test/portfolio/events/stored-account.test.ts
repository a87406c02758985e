import { expect, test } from 'vitest';
import { startWedos } from '#simulators/wedos/index.js';
import { usePortfolio } from '../../support/portfolio.js';
import { startService } from '../../support/service.js';
import { connect as connectAccount, synced } from '../accounts/connect.js';
import { connect, soon } from './support.js';

const portfolio = usePortfolio({
  vendors: { wedos: () => startWedos({ rateLimit: false, pushRetryMs: 20 }) },
  config: { webhooks: { allow: '127.0.0.1' } },
});

test("a user's own account tells them by list, socket and webhook, and takes its traces along when deleted", async ({
  onTestFinished,
}) => {
  const [{ id, api }, target] = [await portfolio.newUser(), await startService()];
  onTestFinished(() => target.close());
  const { state } = portfolio.simulators.wedos;
  state.addDomain('first.cz');
  state.addDomain('leaves.cz');
  state.notify({ command: 'domain-renew', svTRID: 'waiting' }, 1000, { name: 'first.cz' });
  await api('POST', '/webhooks', { url: target.url });
  const socket = await connect(portfolio, api.headers);
  await connectAccount(portfolio, api, 'wedos');
  expect(state.notifications).toEqual([]);

  state.pushUrl = (await api('POST', '/accounts/wedos/callback-url')).body.url;
  state.addDomain('new.cz');
  state.transferAway('leaves.cz');
  const listed = async () => (await api('GET', '/events?after=0')).body.items;
  await soon(listed).toMatchObject([
    { type: 'operation.finished', account: 'wedos', domain: 'first.cz' },
    { type: 'domain.added', account: 'wedos', domain: 'new.cz' },
    { type: 'domain.removed', account: 'wedos', domain: 'leaves.cz' },
  ]);
  await synced(api);
  const events = await listed();
  await soon(() => socket.heard.flatMap(({ event }) => event ?? [])).toEqual(events);
  await soon(() => target.requests.map(({ text }) => JSON.parse(text))).toEqual(events);

  expect((await api('DELETE', '/accounts/wedos')).status).toBe(204);
  const db = await portfolio.db();
  for (const table of ['events', 'event_marks', 'notifications', 'callback_urls'])
    expect(await db.selectFrom(table).selectAll().where('tenant', '=', id).execute(), table).toEqual([]);
});

test('a vendor that has polling turned off is no trouble with the account', async () => {
  const { api } = await portfolio.newUser();
  Object.assign(portfolio.simulators.wedos.state, { polling: false, pushUrl: undefined });
  await connectAccount(portfolio, api, 'wedos');
  expect((await api('GET', '/syncs')).body.items).toMatchObject([{ status: 'synced' }]);
  expect((await api('GET', '/events')).body.items).toEqual([]);
});
