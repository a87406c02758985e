/** A stateful stand-in for one vendor's API. Every start has its own state and listens on 127.0.0.1 only. */
export interface Simulator {
  /** The name that an account's `service` uses for this vendor. */
  service: string;
  start(options?: SimulatorOptions): Promise<RunningSimulator>;
}

export interface SimulatorOptions {
  /** A free port if left out. */
  port?: number;
  /** Start with demo data instead of an empty account. */
  sample?: boolean;
  /** The vendor's own rate limit applies unless this is false. */
  rateLimit?: boolean;
}

export interface RunningSimulator {
  /** Such as `http://127.0.0.1:4010`. Paths below it are the vendor's, version prefix included. */
  origin: string;
  /** What the simulator accepts, under the field names of an account's credentials. */
  credentials: Record<string, string>;
  /** The application that is registered there, if users can connect by OAuth. */
  oauth?: OAuthApplication;
  /** Names in the demo data that examples can use. Present when started with `sample`. */
  sample?: { zone: string; domain?: string };
  /** The latest 2,000 well-formed requests, refused ones too, oldest first. `requests.length = 0` starts afresh. */
  requests: RecordedRequest[];
  faults: Faults;
  /** Drops open connections, delayed ones too. Safe to call twice. */
  close(): Promise<void>;
}

export interface OAuthApplication {
  clientId: string;
  clientSecret: string;
  /** The only one that it sends a browser back to. Set it once the gateway's address is known. */
  callbackUrl: string;
}

export interface RecordedRequest {
  method: string;
  /** As sent: still percent-encoded, without the query. */
  path: string;
  /** A repeated parameter is an array. */
  query: Record<string, string | string[]>;
  /** Names are lower case. */
  headers: Record<string, string | string[] | undefined>;
  /** The first 256 KiB as text; empty if there was none. */
  body: string;
}

export interface Faults {
  /** A request suffers at most one fault: the earliest injected that is due. */
  inject(fault: Fault): void;
  clear(): void;
}

export interface Fault {
  /** Any method if left out. */
  method?: string;
  /** The whole path as sent, or a pattern to find in it. Any path if left out. */
  path?: string | RegExp;
  /** Text or a pattern to find in the query or the body as sent, for a vendor whose calls share one path. */
  containing?: string | RegExp;
  /** Matching requests to let through first. */
  skip?: number;
  /** Requests to affect: 1 if left out, `Infinity` for all until `clear()`. */
  times?: number;
  /** Wait before anything else happens. The work is still done if the client gives up meanwhile. */
  delayMs?: number;
  /** Answer this and do no work. A body that is not a string is sent as JSON. */
  respond?: { status: number; headers?: Record<string, string>; body?: string | object };
  /** Reset the connection `before` the work is done, or `after` it, so that only the answer is lost. */
  reset?: 'before' | 'after';
}
