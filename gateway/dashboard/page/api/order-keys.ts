const STORED = 'raml-bridge.unanswered-orders';
/** As long as the gateway remembers a key. */
const KEPT_MS = 86_400_000;

type Unanswered = Record<string, { key: string; at: number }>;

/**
 * The `Idempotency-Key` of each order that was sent and not yet answered. It outlives the dialog and the tab, so the
 * same order placed again after a lost answer goes under the same key. `order` is any text that tells orders apart.
 */
export class OrderKeys {
  /** For a browser that stores nothing. */
  #unanswered: Unanswered = {};

  keyFor(order: string): string {
    const all = this.#read();
    const entry = all[digest(order)] ?? { key: randomKey(), at: Date.now() };
    this.#write({ ...all, [digest(order)]: entry });
    return entry.key;
  }

  answered(order: string): void {
    const { [digest(order)]: _, ...rest } = this.#read();
    this.#write(rest);
  }

  #read(): Unanswered {
    try {
      const stored: Unanswered = JSON.parse(localStorage.getItem(STORED) ?? 'null') ?? this.#unanswered;
      return Object.fromEntries(Object.entries(stored).filter(([, { at }]) => Date.now() - at < KEPT_MS));
    } catch {
      return this.#unanswered;
    }
  }

  #write(all: Unanswered): void {
    this.#unanswered = all;
    try {
      localStorage.setItem(STORED, JSON.stringify(all));
    } catch {}
  }
}

/** `randomUUID` is missing from a page served over plain HTTP. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(16).padStart(8, '0')).join('');
}

/** 64-bit FNV-1a, so that an owner's address is not left in the browser. */
function digest(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of new TextEncoder().encode(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16);
}
