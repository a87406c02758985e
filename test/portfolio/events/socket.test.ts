import { once } from 'node:events';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { grantOf, permitting } from '#gateway/access/grant.js';
import { converse } from '#gateway/portfolio/socket/conversation.js';
import { usePortfolio } from '../../support/portfolio.js';
import { added, connect, connectUnpinged, leave, soon } from './support.js';

const portfolio = usePortfolio();
const fromPage = ({ session }, origin = portfolio.url) => ({ cookie: session.headers.cookie, origin });

test("a user's sockets hear their events, each as far as its key may, and nobody else's do", async () => {
  const [ada, bob] = [await portfolio.newUser(), await portfolio.newUser()];
  const deaf = await ada.newKey({ scopes: ['GET /v1/events/socket'] });
  const callers = [ada.api.headers, fromPage(ada), deaf.headers, bob.api.headers, portfolio.api.headers];
  const sockets = await Promise.all(callers.map((headers) => connect(portfolio, headers)));
  await leave(portfolio, ada.id, added('ada.example'));
  await leave(portfolio, bob.id, added('bob.example'));
  await leave(portfolio, 'config', added('config.example'));
  await soon(() => sockets.map(({ heard }) => heard.map(({ event }) => event.domain).join())).toEqual([
    ...['ada.example', 'ada.example', ''],
    ...['bob.example', 'config.example'],
  ]);
  expect(sockets[0].heard).toEqual([{ type: 'event', event: (await ada.api('GET', '/events')).body.items[0] }]);
});

test("it takes a key with the scope, or a cookie from the gateway's own page", async () => {
  const ada = await portfolio.newUser();
  const { cookie } = ada.session.headers;
  const narrow = await ada.newKey({ scopes: ['GET /v1/domains'] });
  const refused = [
    [{}, 401],
    [{ authorization: 'Bearer wrong', ...fromPage(ada) }, 401],
    [{ cookie }, 401],
    [{ cookie, authorization: 'Basic YTpi' }, 401],
    [fromPage(ada, 'http://127.0.0.1:1'), 401],
    [fromPage(ada, 'null'), 401],
    [narrow.headers, 403],
  ];
  for (const [headers, status] of refused) expect((await connect(portfolio, headers)).status).toBe(status);
  expect((await ada.api('GET', '/events/socket')).body).toMatchObject({ status: 426, code: 'upgrade-required' });
});

test('a request that offers some other upgrade is served as usual, body and all', async () => {
  const { api } = await portfolio.newUser();
  const h2c = { connection: 'Upgrade, HTTP2-Settings', upgrade: 'h2c', 'http2-settings': 'AAMAAABk' };
  for (const name of ['first', 'second'])
    expect((await api('POST', '/keys', { name }, h2c)).body).toMatchObject({ name });
  expect((await api('GET', '/events', undefined, { connection: 'Upgrade', upgrade: 'websocket' })).status).toBe(200);
});

test.for([
  ['its key is revoked', (ada) => ada.api.headers, (ada) => ada.session('DELETE', `/keys/${ada.api.id}`)],
  ['its session signs out', fromPage, (ada) => ada.session('DELETE', '/session')],
  [
    'another session changes the password',
    fromPage,
    async ({ email, password }) =>
      (await portfolio.signIn(email))('PATCH', '/users/me', {
        password: 'another long one',
        current_password: password,
      }),
  ],
  ['its user is removed', (ada) => ada.api.headers, ({ id }, admin) => admin('DELETE', `/users/${id}`)],
])('an idle socket closes with no wait for a ping when %s', async ([, headersOf, revoke]) => {
  const ada = await portfolio.newUser();
  const socket = await connectUnpinged(portfolio, headersOf(ada));
  expect((await revoke(ada, (await portfolio.admin()).session)).status).toBeLessThan(300);
  expect(await socket.closed).toBe(1008);
});

test('a key that was revoked with no word to this node hears nothing more, and the other sockets go on', async () => {
  const ada = await portfolio.newUser();
  const [revoked, kept] = [await connect(portfolio, ada.api.headers), await connect(portfolio, fromPage(ada))];
  await (await portfolio.db()).deleteFrom('user_keys').where('id', '=', ada.api.id).execute();
  await leave(portfolio, ada.id, added('a.example'));
  expect([await revoked.closed, revoked.heard]).toEqual([1008, []]);
  await soon(() => kept.heard).toHaveLength(1);
});

test('a bad message is answered, and a long one or a flood ends the socket', async () => {
  const [first, second] = await Promise.all([1, 2].map(() => connect(portfolio, portfolio.api.headers)));
  for (const text of ['{', 'null', '{"type":"event"}']) first.send(text);
  await soon(() => first.heard.map(({ code }) => code)).toEqual(['malformed-json', 'invalid-value', 'invalid-value']);
  first.send('x'.repeat(1025));
  for (let count = 0; count < 120; count++) second.send('{}');
  expect([await first.closed, await second.closed]).toEqual([1009, 1008]);
});

test('a user has twenty at most, and a stop closes them', async () => {
  const { api } = await portfolio.newUser();
  const open = () => connect(portfolio, api.headers);
  const [first, ...others] = await Promise.all(Array.from({ length: 20 }, open));
  expect((await open()).status).toBe(429);
  first.close();
  await soon(async () => (await open()).readyState).toBe(WebSocket.OPEN);
  others[0].pause();
  await portfolio.restart();
  expect(await others[1].closed).toBe(1001);
});

describe('one conversation', () => {
  afterEach(() => vi.useRealTimers());

  async function talk(scopes, options) {
    const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(server, 'listening');
    const client = new WebSocket(`ws://127.0.0.1:${server.address().port}`, options);
    const [[served]] = await Promise.all([once(server, 'connection'), once(client, 'open')]);
    onTestFinished(() => {
      client.terminate();
      server.close();
    });
    const state = { client, served, caller: { id: 'a', tenant: { id: 'a' }, may: permitting(grantOf(scopes)) } };
    const listen = (_tenant, push) => {
      state.push = push;
      return () => {};
    };
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    converse(served, state.caller, {
      events: { listen },
      callers: { find: async () => state.caller, onDoubt: () => () => {} },
    });
    return state;
  }

  test('each message takes the scope of the route that tells the same', async () => {
    const { client, push } = await talk(['GET /v1/events/socket', 'GET /v1/bulk/mine']);
    const mine = { type: 'bulk-progress', id: 'mine' };
    push([{ type: 'sync-started' }, { type: 'sync-completed' }, { type: 'event' }, { ...mine, id: 'other' }, mine]);
    expect(JSON.parse((await once(client, 'message'))[0])).toEqual(mine);
  });

  test('a reader that has fallen far behind is dropped', async () => {
    const { client, served, push } = await talk(null);
    client.pause();
    push(Array(400).fill({ type: 'event', event: 'x'.repeat(100_000) }));
    expect((await once(served, 'close'))[0]).toBe(1006);
  });

  test('a peer that answers no ping is dropped', async () => {
    const { client } = await talk(null, { autoPong: false });
    vi.advanceTimersByTime(20_000);
    expect((await once(client, 'close'))[0]).toBe(1006);
  });

  test('an idle socket lasts while its key does', async () => {
    const state = await talk(null);
    vi.advanceTimersByTime(10_000);
    await once(state.served, 'pong');
    state.caller = undefined;
    vi.advanceTimersByTime(10_000);
    expect((await once(state.client, 'close'))[0]).toBe(1008);
  });
});
