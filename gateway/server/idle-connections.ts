import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import { httpEventOf } from './tls.js';

/** Longer than load balancers keep theirs by default, which is up to a minute, so that it is they who close. */
const IDLE_MS = 72_000;
const ROUND_MS = 6000;

/** Node takes the parser off a connection that has become a WebSocket. */
type Connection = Socket & { _httpMessage?: unknown; parser?: unknown };

/** In place of Node's `keepAliveTimeout`, which sets and clears a timer for each request. Gives the function that stops it. */
export function closeIdleConnections(server: Server): () => void {
  const connections = new Map<Connection, { bytes: number; idleMs: number }>();
  server.keepAliveTimeout = 0;
  server.on(httpEventOf(server), (socket: Socket) => {
    if (connections.has(socket)) return;
    connections.set(socket, { bytes: 0, idleMs: 0 });
    socket.once('close', () => connections.delete(socket));
  });

  const timer = setInterval(() => {
    for (const [socket, seen] of connections) {
      const bytes = socket.bytesRead + socket.bytesWritten;
      // One that has had no answer yet is for `headersTimeout` to judge.
      const isIdle = bytes === seen.bytes && socket.bytesWritten > 0 && socket.parser && !socket._httpMessage;
      seen.bytes = bytes;
      seen.idleMs = isIdle ? seen.idleMs + ROUND_MS : 0;
      if (seen.idleMs >= IDLE_MS) socket.destroy();
    }
  }, ROUND_MS).unref();
  return () => clearInterval(timer);
}
