import type { IncomingMessage } from 'node:http';
import { Problem } from '../../problems.js';
import { pathOf } from '../../server/request-target.js';
import { takeUpgrades } from '../../server/upgrades.js';
import type { Events } from '../events/events.js';
import type { Context, Feature } from '../feature.js';
import type { Callers } from '../users/callers.js';
import type { Door } from './door.js';

const PATH = '/v1/events/socket';

export function createSocket(context: Context, events: Events, callers: Callers): Feature {
  let door: Promise<Door> | undefined;
  let closed = false;
  const open = new Set<Promise<unknown>>();
  const wanted = (request: IncomingMessage): boolean =>
    !closed &&
    request.method === 'GET' &&
    pathOf(request) === PATH &&
    /^websocket$/i.test(request.headers.upgrade ?? '');

  return {
    routes: {
      async [`GET ${PATH}`]() {
        throw new Problem('upgrade-required', 'Open this as a WebSocket. A proxy has to pass the Upgrade header on.', {
          headers: { upgrade: 'websocket' },
        });
      },
    },
    mount({ server }) {
      takeUpgrades(server, wanted, (request, socket, head) => {
        const ended: Promise<unknown> = new Promise((resolve) => socket.once('close', resolve)).then(() =>
          open.delete(ended),
        );
        open.add(ended);
        door ??= import('./door.js').then(({ createDoor }) => createDoor(context, events, callers));
        void door.then(({ admit }) => admit(request, socket, head));
      });
    },
    linger: async () => void (await Promise.all(open)),
    async close() {
      closed = true;
      (await door)?.close();
    },
  };
}
