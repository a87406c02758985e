import type { Server } from 'node:http';
import type { Server as SecureServer } from 'node:https';
import type { Socket } from 'node:net';
import type { FastifyInstance } from 'fastify';

export function isSecure(server: Server): server is Server & SecureServer {
  return 'setSecureContext' in server;
}

/** The event with which a server hands a socket to its HTTP parser. */
export function httpEventOf(server: Server): string {
  return isSecure(server) ? 'secureConnection' : 'connection';
}

/** Node does not count a connection as one of HTTP's before its handshake, so a stop would wait for that to time out. */
export function endHandshakesOnClose(app: FastifyInstance): void {
  const greeting = new Set<Socket>();
  app.server.on('connection', (socket) => greeting.add(socket.once('close', () => greeting.delete(socket))));
  app.server.on('secureConnection', ({ _parent }: { _parent: Socket }) => greeting.delete(_parent));
  app.addHook('preClose', async () => {
    for (const socket of greeting) socket.destroy();
  });
}
