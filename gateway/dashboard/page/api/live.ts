/** What the socket sends. The page adds `connected`, because anything may have been missed before it. */
export interface LiveMessage {
  type: string;
  [member: string]: unknown;
}

type Listener = (message: LiveMessage) => void;

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 15_000;

/** The events socket, which comes back by itself after a break. */
export class Live {
  readonly #url: string;
  readonly #listeners = new Set<Listener>();
  #socket?: WebSocket;
  #timer?: number;
  #waitMs = FIRST_WAIT_MS;

  constructor(url: string) {
    this.#url = url.replace(/^http/, 'ws');
  }

  get connected(): boolean {
    return this.#socket?.readyState === WebSocket.OPEN;
  }

  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Tells the page's own parts, as if the gateway had. */
  tell(message: LiveMessage): void {
    for (const listener of [...this.#listeners]) listener(message);
  }

  open(): void {
    this.close();
    const socket = new WebSocket(this.#url);
    this.#socket = socket;
    socket.onopen = () => this.tell({ type: 'connected' });
    socket.onmessage = ({ data }) => this.tell(JSON.parse(data));
    const began = Date.now();
    socket.onclose = () => {
      // One that is closed as soon as it opens must not be tried ever faster.
      if (Date.now() - began > LONGEST_WAIT_MS) this.#waitMs = FIRST_WAIT_MS;
      this.#timer = setTimeout(() => this.open(), this.#waitMs * (1 + Math.random() / 2));
      this.#waitMs = Math.min(this.#waitMs * 2, LONGEST_WAIT_MS);
      this.tell({ type: 'disconnected' });
    };
  }

  close(): void {
    clearTimeout(this.#timer);
    if (!this.#socket) return;
    this.#socket.onclose = null;
    this.#socket.close();
  }
}
