import type { IncomingMessage, Server } from 'node:http';
import type { Socket } from 'node:net';
import { httpEventOf } from './tls.js';

export type Upgrade = (request: IncomingMessage, socket: Socket, head: Buffer) => void;

/**
 * Takes the upgrades that `wanted` picks. Once a server listens for any, Node hands it all of them, with their bodies
 * unread. So the others, such as the `h2c` that some clients always offer, are put back without that header.
 */
export function takeUpgrades(server: Server, wanted: (request: IncomingMessage) => boolean, upgrade: Upgrade): void {
  // `this` is the port's server, to which a router's listeners are moved.
  server.on('upgrade', function (this: Server, request: IncomingMessage, socket: Socket, head: Buffer) {
    if (wanted(request)) {
      socket.on('error', () => socket.destroy());
      upgrade(request, socket, head);
      return;
    }
    const { method, url, httpVersion, rawHeaders } = request;
    const fields = rawHeaders.map((name, index) =>
      index % 2 === 1 || name.toLowerCase() === 'upgrade' ? '' : `${name}: ${rawHeaders[index + 1]}\r\n`,
    );
    const start = Buffer.from(`${method} ${url} HTTP/${httpVersion}\r\n${fields.join('')}\r\n`, 'latin1');
    socket.unshift(Buffer.concat([start, head]));
    this.emit(httpEventOf(this), socket);
  });
}
