import type { SecureContext } from 'node:tls';
import type { Dispatcher } from 'undici';
// The package's entry point also loads fetch and WebSocket, which would be a sixth of the start's time.
import buildConnector from 'undici/lib/core/connect.js';
import Client from 'undici/lib/dispatcher/client.js';

/** The way to a service for one exchange, which ends with one call of `release`. */
export interface Connection {
  dispatcher: Dispatcher;
  /** `sound` if the answer was read to its end. */
  release(sound: boolean): void;
}

export interface Connections {
  take(origin: string): Connection;
  close(): Promise<unknown>;
}

/** Each exchange keeps its own time. */
export const UNTIMED = { headersTimeout: 0, bodyTimeout: 0 };

/** Lends undici's clients, the last one used first. Its own pool searches all of them for each request. */
export class ConnectionPool implements Connections {
  readonly #options: Client.Options;
  readonly #clients = new Set<Dispatcher>();
  readonly #idle = new Map<string, Connection[]>();
  readonly #resting: (() => void)[] = [];
  #closed = false;

  constructor(secureContext?: SecureContext) {
    // No client ever has two requests. With 1, each would set an immediate of its own for the rest that `#rest` gives.
    this.#options = { ...UNTIMED, pipelining: 2, connect: buildConnector({ secureContext }) };
  }

  take(origin: string): Connection {
    return this.#idle.get(origin)?.pop() ?? this.#open(origin);
  }

  close(): Promise<unknown> {
    this.#closed = true;
    return Promise.all([...this.#clients].map((client) => client.destroy()));
  }

  #open(origin: string): Connection {
    const client = new Client(origin, this.#options);
    const idle = this.#idle.get(origin) ?? [];
    const keep = (): void => void idle.push(connection);
    const drop = (): void => {
      this.#clients.delete(client);
      void client.destroy();
    };
    const connection: Connection = {
      dispatcher: client,
      release: (sound) => this.#rest(sound ? keep : drop),
    };
    this.#idle.set(origin, idle);
    this.#clients.add(client);
    if (this.#closed) drop();
    return connection;
  }

  /** Some services close a connection right after an answer without saying so. A turn of the event loop shows that. */
  #rest(then: () => void): void {
    if (this.#resting.push(then) === 1) setImmediate(this.#wake);
  }

  readonly #wake = (): void => {
    for (const then of this.#resting.splice(0)) then();
  };
}
