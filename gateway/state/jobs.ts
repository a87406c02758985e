/** Work that outlives a request, and the node that began it. A job runs at least once, so it must be safe to run twice. */
export interface Jobs {
  /** Says how a kind is run. Nothing runs before `start`. */
  define<Payload>(kind: string, definition: JobDefinition<Payload>): void;
  /** The job is durable when this resolves. It is not added while one of that kind and `id` waits or runs. */
  add(kind: string, id: string, payload: unknown, options?: { delayMs?: number }): Promise<void>;
  start(): Promise<void>;
  /** Takes no more, aborts the signal of those that run, and waits for them. */
  close(): Promise<void>;
}

export interface JobDefinition<Payload> {
  /** A rejection is a failed attempt, unless `signal` has aborted or it is `store-unavailable`: then the job just runs again. */
  run(payload: Payload, context: JobContext): Promise<void>;
  /** How many run at once on one node. */
  concurrency: number;
  /** The wait before each further attempt. After the last, the job is dropped. */
  retryMs: number[];
}

export interface JobContext {
  /** From 1. */
  attempt: number;
  /** The node is stopping, or was silent for so long that another has taken the job over. */
  signal: AbortSignal;
}
