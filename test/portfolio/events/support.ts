import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';
import { WebSocket } from 'ws';
import { append } from '#gateway/portfolio/events/append.js';
import { PING_MS } from '#gateway/portfolio/socket/conversation.js';

export const FACTS = { status: 'active', expires_at: '2031-05-01T09:00:00Z', auto_renew: false };
export const added = (domain, more) => ({ type: 'domain.added', account: 'work', domain, data: FACTS, ...more });
export const failed = (detail) => ({ type: 'sync.failed', account: 'work', data: { code: 'service-error', detail } });

/** Stores events as a node would that then died at once: the running gateway is not told. */
export async function leave(portfolio, tenant, ...events) {
  const db = await portfolio.db();
  // In one process, two connections to SQLite must not be in a transaction within the same turn of the event loop.
  await setImmediate();
  await db.transaction().execute(async (trx) => {
    for (const event of events) await append(trx, tenant, event);
  });
}

/** Like `expect.poll`, which concurrent tests cannot share. */
export function soon(read) {
  const waiting = (matcher) => (expected) =>
    vi.waitFor(async () => expect(await read())[matcher](expected), { timeout: 15_000, interval: 25 });
  return Object.fromEntries(['toBe', 'toEqual', 'toMatchObject', 'toHaveLength'].map((name) => [name, waiting(name)]));
}

export const socketUrl = ({ url }) => `${url.replace('http', 'ws')}/v1/events/socket`;

/** Gives the socket with `heard` and `closed`, or else the refusal's `status` and `code`. */
export function connect(node, headers) {
  const socket = new WebSocket(socketUrl(node), { headers });
  const heard = [];
  socket.on('message', (data) => heard.push(JSON.parse(data)));
  return new Promise((resolve, reject) => {
    socket.on('error', reject).on('unexpected-response', async (_request, response) => {
      resolve(JSON.parse(Buffer.concat(await response.toArray()).toString()));
    });
    socket.on('open', () => {
      onTestFinished(() => socket.terminate());
      resolve(Object.assign(socket, { heard, closed: once(socket, 'close').then(([code]) => code) }));
    });
  });
}

/** A socket whose heartbeat never comes, for a node in this process. */
export async function connectUnpinged(node, headers) {
  const repeat = globalThis.setInterval;
  const held = vi.spyOn(globalThis, 'setInterval');
  held.mockImplementation((work, ms) => repeat(work, ms === PING_MS ? 2 ** 30 : ms));
  const socket = await connect(node, headers);
  const waits = held.mock.calls.map(([, ms]) => ms);
  held.mockRestore();
  expect(waits).toContain(PING_MS);
  return socket;
}
