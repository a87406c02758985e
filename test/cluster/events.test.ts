import { beforeAll, expect, test } from 'vitest';
import { connect as connectAccount } from '../portfolio/accounts/connect.js';
import { added, connect, connectUnpinged, leave, soon } from '../portfolio/events/support.js';
import { usePortfolio } from '../support/portfolio.js';
import { startService } from '../support/service.js';

const portfolio = usePortfolio({
  vendors: ['gandi'],
  config: { masterKey: 'ab'.repeat(32), webhooks: { allow: '127.0.0.1' } },
});
const nodes = [portfolio];
beforeAll(async () => void nodes.push(await portfolio.addNode()));

const listen = ({ api }) => Promise.all(nodes.map((node) => connect(node, api.headers)));

test("a change made through either node, and a sync asked of either, reach the user's sockets on both", async () => {
  const [ada, bob] = [await portfolio.newUser(), await portfolio.newUser()];
  await connectAccount(portfolio, ada.api, 'gandi');
  const [{ name, auto_renew }] = (await ada.api('GET', '/domains')).body.items;
  const [sockets, strangers] = [await listen(ada), await listen(bob)];
  const heard = (pick) => () => sockets.map((socket) => socket.heard.flatMap(pick));
  const renewals = heard(({ event }) => (event?.type === 'domain.changed' ? event.data.after.auto_renew : []));
  const values = [!auto_renew, auto_renew];

  for (const [index, node] of nodes.entries()) {
    expect((await ada.api.at(node)('PATCH', `/domains/${name}`, { auto_renew: values[index] })).status).toBe(200);
    await soon(renewals).toEqual(nodes.map(() => values.slice(0, index + 1)));
  }
  for (const socket of sockets) {
    for (const each of sockets) each.heard.length = 0;
    socket.send('{"type":"request-sync"}');
    await soon(heard(({ type }) => (type === 'event' ? [] : type))).toEqual(
      nodes.map(() => ['sync-started', 'sync-completed']),
    );
  }
  expect(strangers.map((socket) => socket.heard)).toEqual([[], []]);
});

test('two nodes announce and deliver each event once', async ({ onTestFinished }) => {
  const [ada, target] = [await portfolio.newUser(), await startService()];
  onTestFinished(() => target.close());
  const { id } = (await ada.api('POST', '/webhooks', { url: target.url })).body;
  const sockets = await listen(ada);
  const names = Array.from({ length: 40 }, (_, index) => `d${index}.example`).sort();
  await Promise.all(names.map((name) => leave(portfolio, ada.id, added(name))));
  const delivered = async () => (await ada.api('GET', `/webhooks/${id}/deliveries?status=delivered`)).body.total;
  await soon(delivered).toBe(names.length);
  expect(target.requests.map(({ text }) => JSON.parse(text).domain).sort()).toEqual(names);
  await soon(() => sockets.map(({ heard }) => heard.map(({ event }) => event.domain).sort())).toEqual([names, names]);
});

test('a key that is revoked on one node loses its socket on the other', async () => {
  const { api, session } = await portfolio.newUser();
  const socket = await connectUnpinged(nodes[1], api.headers);
  await session('DELETE', `/keys/${api.id}`);
  expect(await socket.closed).toBe(1008);
});
