// The `$` of raml-bridge's scripts, for editors. docs/scripts.md says how to use it.
// biome-ignore-all lint/suspicious/noExplicitAny: only the spec knows what a body holds, and scripts reach into it freely

declare namespace RamlBridge {
  /** By name, decoded. A repeated name has an array. */
  type Fields = Record<string, any>;
  /** Text, which counts as UTF-8, or bytes. */
  type Data = string | ArrayLike<number>;
  type Algorithm = 'md5' | 'sha1' | 'sha256' | 'sha512';
  type Encoding = 'hex' | 'base64' | 'base64url';

  interface Request {
    /** A JSON body is its value, a form is an object, and text is a string. A file is undefined. */
    body: any;
    /** Names are in lower case. */
    headers: Fields;
    query: Fields;
    params: Fields;
  }

  interface Answer {
    status: number;
    headers: Fields;
    body: any;
  }

  /** What every script has. */
  interface Script extends Request {
    status: number;
    /** The public request as whitelisted. */
    readonly request: Readonly<Request>;
    /** The account that answers, once one is chosen. */
    readonly account: { id: string; service: string } | undefined;
    /** The public route's. In a `sign` script, that of the request to the service. */
    readonly method: string;
    /** In an envelope or a `sign` script: the name of the declared call. */
    readonly callName: string | undefined;
    /** The caller's IP address. Empty if it is not known. */
    readonly address: string;

    /** Calls `fn` on each match. Objects are changed in place; for a scalar, a result other than undefined replaces it. */
    apply(path: string, fn: (value: any) => unknown): void;
    /** The value there. For a path with `*`, or a JSONPath, an array of the matches. */
    get(path: string): any;
    set(path: string, value: unknown): void;
    remove(path: string): void;
    /** The public URL of this request's path, with each segment percent-encoded and appended. */
    url(...segments: unknown[]): string;
    /** The same, from the API's root. */
    link(...segments: unknown[]): string;
    /** Ends the request with a problem document, even inside a `try`. The status is from 400 to 599. */
    fail(status: number, code: string, detail?: string, extra?: Record<string, unknown>): never;

    hash(algorithm: Algorithm, data: Data, encoding?: Encoding): string;
    hmac(algorithm: Algorithm, key: Data, data: Data, encoding?: Encoding): string;
    readonly base64: { encode(data: Data): string; decode(text: string): string };
    readonly utf8: { encode(text: string): number[]; decode(bytes: ArrayLike<number>): string };
    readonly punycode: { toAscii(name: string): string; toUnicode(name: string): string };
    /** What a clock in an IANA time zone shows at that time, as `2025-01-15T09:30:00`. */
    localTime(timeZone: string, time: number | Date): string;
  }

  interface Flow extends Script {
    /** In a flow: makes a declared call, or on `self` calls a route. A failure has `status`, `code` and `detail`. */
    call(name: string, input?: Partial<Request> & { fresh?: boolean }): Promise<Answer>;
    /** In a flow: ends it with this answer. No call made after it is sent. */
    reply(status: number, body?: unknown, headers?: Fields): void;
    /** In a flow: pauses. It counts as a call. */
    wait(ms: number): Promise<void>;
    /** In a flow: how many more calls the limit `callsPerFlow` allows. */
    callsLeft(): number;
  }

  interface Sign extends Script {
    /** In a `sign` script: the account's. */
    readonly credentials: Record<string, string>;
    /** In a `sign` script: as it will be sent. */
    readonly path: string;
    /** In a `sign` script: the query as it will be sent, with no `?`. */
    readonly search: string;
    /** In a `sign` script: the body as it will be sent if the script leaves it alone. */
    readonly payload: string;
    /** In a `sign` script: the time, in milliseconds. */
    readonly now: number;
  }
}

/** A file does not say which kind of script it is, so this has the members of all. */
declare const $: RamlBridge.Flow & RamlBridge.Sign;
