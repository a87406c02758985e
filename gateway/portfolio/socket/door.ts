import { randomUUID } from 'node:crypto';
import { type IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import { WebSocketServer } from 'ws';
import type { Caller } from '../../access/keys.js';
import { Problem } from '../../problems.js';
import { sendProblem } from '../../server/reply.js';
import { pathOf } from '../../server/request-target.js';
import type { Events } from '../events/events.js';
import type { Context } from '../feature.js';
import type { Callers } from '../users/callers.js';
import { converse, end, GOING_AWAY, mayListen } from './conversation.js';

export interface Door {
  /** It never rejects. */
  admit(request: IncomingMessage, socket: Socket, head: Buffer): Promise<void>;
  close(): void;
}

const LONGEST_MESSAGE = 1024;
/** For one tenant on one node. */
const MOST_SOCKETS = 20;

/** Decides who gets a socket. A refusal is a problem document, as on any route. */
export function createDoor(context: Context, events: Events, callers: Callers): Door {
  const server = new WebSocketServer({ noServer: true, maxPayload: LONGEST_MESSAGE });
  const counts = new Map<string, number>();
  let closed = false;

  const identify = async (request: IncomingMessage): Promise<Caller> => {
    const { authorization, origin } = request.headers;
    const hasKey = /^bearer +\S+$/i.test(authorization ?? '');
    const caller = hasKey || origin !== undefined ? await callers.ofUpgrade(request) : undefined;
    if (!caller) {
      const detail = "A socket needs a valid key in Authorization, or a session's cookie and the gateway's own Origin.";
      throw new Problem('unauthorized', detail, { headers: { 'www-authenticate': 'Bearer' } });
    }
    if (!mayListen(caller)) throw new Problem('forbidden', 'The key has no scope for GET /v1/events/socket.');
    return caller;
  };

  const takePlace = (tenant: string, socket: Socket): void => {
    const count = (change: number): void => {
      const now = (counts.get(tenant) ?? 0) + change;
      if (now > 0) counts.set(tenant, now);
      else counts.delete(tenant);
    };
    if (closed) throw new Problem('busy', 'The gateway is stopping.');
    if (socket.destroyed) throw new Problem('caller-gone', 'The caller hung up.');
    if ((counts.get(tenant) ?? 0) >= MOST_SOCKETS)
      throw new Problem('rate-limited', `You have ${MOST_SOCKETS} sockets open already. Close one first.`);
    count(1);
    socket.once('close', () => count(-1));
  };

  return {
    async admit(request, socket, head) {
      const line = { request_id: randomUUID(), method: 'GET', path: pathOf(request) };
      try {
        const caller = await identify(request);
        takePlace(caller.tenant.id, socket);
        server.handleUpgrade(request, socket, head, (opened) => {
          context.logger.info({ ...line, status: 101, key: caller.name }, 'request');
          converse(opened, caller, { ...context, events, callers });
        });
      } catch (error) {
        const problem = Problem.from(error);
        const { status, code, reason } = problem;
        context.logger[status >= 500 ? 'error' : 'info']({ ...line, status, code, reason }, 'request');
        refuse(request, socket, problem, line.request_id);
      }
    },
    close() {
      closed = true;
      for (const socket of server.clients) end(socket, GOING_AWAY, 'The gateway is stopping.');
    },
  };
}

function refuse(request: IncomingMessage, socket: Socket, problem: Problem, id: string): void {
  // An answer to an earlier request on the same connection may still be on its way.
  if (!socket.writable || (socket as { _httpMessage?: unknown })._httpMessage) return void socket.destroy();
  const response = new ServerResponse(request).once('finish', () => socket.destroySoon());
  response.assignSocket(socket);
  sendProblem(response, problem, id, { 'x-request-id': id, connection: 'close' });
}
