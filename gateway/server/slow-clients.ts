import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Logger } from 'pino';
import { Problem } from '../problems.js';

/** How many times within the time limit each connection is looked at. */
export const ROUNDS = 4;
/** Less is no progress, or a byte now and then would hold a request for ever. */
const LEAST_BYTES = 16 * 1024;

/** Node's TCP handle. Unlike the socket, it tells how much of one large write has left. TLS has it as its `_parent`. */
interface Handle {
  bytesRead: number;
  bytesWritten: number;
  writeQueueSize: number;
  _parent?: Handle;
}
type Connection = Socket & { _handle?: Handle | null; _httpMessage?: ServerResponse | null };

interface Wait {
  response: ServerResponse;
  moved: number;
  rounds: number;
}

/** Ends requests that wait too long for their caller. It goes round the connections, so a request pays for no timer. */
export class SlowClients {
  readonly #connections = new Map<Connection, Wait | undefined>();
  readonly #logger: Logger;
  readonly #timer: NodeJS.Timeout;

  constructor(clientTimeMs: number, logger: Logger) {
    this.#logger = logger;
    this.#timer = setInterval(() => {
      for (const [socket, wait] of this.#connections) this.#connections.set(socket, this.#judge(socket, wait));
    }, clientTimeMs / ROUNDS).unref();
  }

  watch(socket: Socket): void {
    if (this.#connections.has(socket)) return;
    this.#connections.set(socket, undefined);
    socket.once('close', () => this.#connections.delete(socket));
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #judge(socket: Connection, wait: Wait | undefined): Wait | undefined {
    const { _httpMessage: response, _handle: own } = socket;
    const handle = own?._parent ?? own;
    if (!response || !handle) return undefined;
    const { req: request } = response;
    const unread = handle.writeQueueSize > 0;
    // While some of the body lies here, it is the gateway or the service that is behind.
    const unsent = !request.complete && !request.destroyed && request.readableLength === 0;
    if (!unread && !unsent) return undefined;

    const moved = handle.bytesRead + handle.bytesWritten - handle.writeQueueSize;
    if (wait?.response !== response || moved - wait.moved >= LEAST_BYTES) return { response, moved, rounds: 0 };
    if (++wait.rounds < ROUNDS) return wait;
    if (unread) {
      this.#logger.info('a caller stopped reading, and was cut off');
      socket.destroy();
    } else failBody(request);
    return undefined;
  }
}

/** Whoever reads the body then answers. A request would take its socket down with it. */
function failBody(request: IncomingMessage): void {
  const problem = new Problem('request-timeout', 'The body took too long to send.', {
    headers: { connection: 'close' },
  });
  Object.assign(request, { socket: null });
  request.destroy(problem);
}
