import type { RawData, WebSocket } from 'ws';
import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';
import { callApi } from '../call-api.js';
import type { Events, Pushed } from '../events/events.js';
import type { Context } from '../feature.js';
import type { Callers } from '../users/callers.js';

export const GOING_AWAY = 1001;
const POLICY = 1008;
const TRY_AGAIN = 1013;

export const PING_MS = 10_000;
const MOST_UNSENT_BYTES = 4 * 1024 * 1024;
/** Between two pings. */
const MOST_RECEIVED = 50;
const GOODBYE_MS = 1000;

type Needs = Pick<Context, 'parts' | 'logger'> & {
  events: Pick<Events, 'listen'>;
  callers: Pick<Callers, 'find' | 'onDoubt'>;
};

export function mayListen(caller: Caller): boolean {
  return caller.may('GET', ['v1', 'events', 'socket'], false);
}

/** A message tells no more than the route whose scope it takes. */
function mayHear(caller: Caller, message: Pushed): boolean {
  if (message.type === 'bulk-progress') return caller.may('GET', ['v1', 'bulk', String(message.id)], false);
  return caller.may('GET', ['v1', message.type === 'event' ? 'events' : 'syncs'], false);
}

/** A peer that does not answer the goodbye is cut off. */
export function end(socket: WebSocket, code: number, reason: string): void {
  socket.close(code, reason);
  setTimeout(() => socket.terminate(), GOODBYE_MS).unref();
}

/** Serves an open socket. The caller is looked up again before anything is sent or done, when in doubt, and at each ping. */
export function converse(socket: WebSocket, { id, tenant }: Caller, { parts, logger, events, callers }: Needs): void {
  const unheard: Pushed[] = [];
  let turn = Promise.resolve();
  let answered = true;
  let received = 0;

  const inTurn = (work?: (caller: Caller) => unknown): void => {
    const run = async (): Promise<void> => {
      if (socket.readyState !== socket.OPEN) return;
      const caller = await callers.find(id);
      if (caller && mayListen(caller)) await work?.(caller);
      else end(socket, POLICY, 'The key or session has ended.');
    };
    turn = turn.then(run).catch((error) => {
      logger.warn({ reason: String(error) }, 'a socket was closed');
      end(socket, TRY_AGAIN, 'The gateway cannot serve it now.');
    });
  };
  const send = (message: object): void => {
    if (socket.bufferedAmount > MOST_UNSENT_BYTES) socket.terminate();
    else socket.send(JSON.stringify(message));
  };

  const stopListening = events.listen(tenant.id, (messages) => {
    if (socket.readyState !== socket.OPEN) return;
    if (unheard.push(...messages) > messages.length) return;
    inTurn((caller) => {
      for (const message of unheard.splice(0)) if (mayHear(caller, message)) send(message);
    });
  });
  const stopWatching = callers.onDoubt(tenant.id, () => inTurn());

  const heartbeat = setInterval(() => {
    if (!answered) return socket.terminate();
    answered = false;
    received = 0;
    socket.ping();
    inTurn();
  }, PING_MS).unref();

  const isTooMany = (): boolean => {
    if (++received === MOST_RECEIVED + 1) end(socket, POLICY, 'Too many messages.');
    return received > MOST_RECEIVED;
  };
  socket.on('message', (data) => {
    if (isTooMany()) return;
    inTurn(async (caller) => {
      try {
        await callApi(parts, caller, 'POST /v1/syncs', { body: readRequest(data) });
      } catch (error) {
        const { status, code, detail, reason } = Problem.from(error);
        if (status >= 500) logger.error({ code, reason }, "a socket's request failed");
        send({ type: 'error', code, detail });
      }
    });
  });
  socket.on('ping', isTooMany);
  socket.on('pong', () => (answered = true));
  // A bad frame. The library has sent the code that says so.
  socket.on('error', () => setTimeout(() => socket.terminate(), GOODBYE_MS).unref());
  socket.on('close', () => {
    clearInterval(heartbeat);
    stopListening();
    stopWatching();
  });
}

/** The body for `POST /v1/syncs`, which refuses any field that it does not document. */
function readRequest(data: RawData): object {
  let message: unknown;
  try {
    message = JSON.parse(data.toString());
  } catch {
    throw new Problem('malformed-json', 'A message must be JSON.');
  }
  const { type, ...body } = Object(message);
  if (type !== 'request-sync') throw new Problem('invalid-value', '"type" must be request-sync.');
  return body;
}
