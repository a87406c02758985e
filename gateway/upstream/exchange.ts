import { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import type { Fields } from '../message/message.js';
import { Problem } from '../problems.js';
import { type AnswerHead, readHead } from './answer-head.js';
import type { Connection, Connections } from './connection-pool.js';
import type { Hangup } from './hangup.js';

/** What to do with an answer's body, decided once its headers are in. */
export type Reading = 'buffer' | 'stream' | 'discard';

export interface WireRequest {
  origin: string;
  path: string;
  method: string;
  headers: Fields;
  body?: string | Readable;
  timeoutMs: number;
  maxBytes: number;
  hangup?: Hangup;
  reading(status: number, contentType: string): Reading;
}

export interface WireAnswer extends AnswerHead {
  /** Absent when there were no bytes. */
  body?: Buffer | Readable | 'discarded';
}

/** A call that gave no usable answer. */
export class Lost extends Problem {
  /** False only if the request provably never left. */
  readonly sent: boolean;

  constructor(code: keyof typeof DETAILS, reason: string, sent: boolean) {
    super(code, DETAILS[code], { reason });
    this.sent = sent;
  }
}

const DETAILS = {
  'service-unreachable': 'The service could not be reached, or hung up.',
  'service-unreadable': "The service's answer could not be read.",
  'service-timeout': 'The service did not answer in time.',
  'caller-gone': 'The caller hung up.',
};

/** Reading on past a small unwanted body keeps the connection; a large one is cheaper to cut off. */
const DISCARD_BYTES = 64 * 1024;

/** Sends one request, once. Redirects are not followed. */
export function exchange(connections: Connections, request: WireRequest): Promise<WireAnswer> {
  return new Promise((resolve, reject) => {
    if (request.hangup?.happened) throw new Lost('caller-gone', 'before the call', false);
    const { origin, path, method, headers, timeoutMs } = request;
    const connection = connections.take(origin);
    const handler = new Exchange(request, connection, resolve, reject);
    const body = request.body instanceof Readable ? handler.watchUpload(request.body) : request.body;
    // `idempotent: false` keeps undici from ever sending a request again by itself.
    const options = { origin, path, method, headers, body, idempotent: false, blocking: false };
    connection.dispatcher.dispatch(options, handler.start(timeoutMs));
  });
}

/** It has undici's older callbacks, which leave the headers as bytes. */
class Exchange implements Dispatcher.DispatchHandler {
  readonly #request: WireRequest;
  readonly #connection: Connection;
  readonly #resolve: (answer: WireAnswer) => void;
  readonly #reject: (error: Error) => void;
  /** Set once the request leaves. */
  #abort?: (reason: Error) => void;
  #resume?: () => void;
  #paused = false;
  #timer?: NodeJS.Timeout;
  /** The connection may then be another request's. */
  #over = false;
  #answer?: WireAnswer;
  #reading: Reading = 'discard';
  #stream?: Readable;
  #chunks: Buffer[] = [];
  #bytes = 0;

  constructor(
    request: WireRequest,
    connection: Connection,
    resolve: (answer: WireAnswer) => void,
    reject: (error: Error) => void,
  ) {
    this.#request = request;
    this.#connection = connection;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  /** The time limit is for the whole call, except that a file may take as long as it keeps moving. */
  start(timeoutMs: number): this {
    this.#timer = setTimeout(() => {
      if (this.#paused) this.#moved();
      else this.#lose('service-timeout', `nothing for ${timeoutMs} ms`);
    }, timeoutMs);
    this.#request.hangup?.on(this.#onHangup);
    return this;
  }

  /** A failed call must leave the caller's own stream open, or its socket would close before our answer. */
  watchUpload(source: Readable): Readable {
    const self = this;
    return Readable.from(
      (async function* () {
        try {
          for await (const chunk of source.iterator({ destroyOnReturn: false })) {
            self.#moved();
            yield chunk;
          }
        } catch (error) {
          self.#onUploadError(error);
          throw error;
        }
      })(),
      { objectMode: false },
    );
  }

  onConnect(abort: (reason: Error) => void): void {
    if (this.#over) abort(new Error('given up'));
    else this.#abort = abort;
  }

  onHeaders(status: number, raw: Buffer[], resume: () => void): boolean {
    if (status < 200) return true;
    this.#resume = resume;
    this.#answer = readHead(status, raw);
    this.#reading = this.#request.reading(status, this.#answer.contentType);
    return true;
  }

  /** False holds the service back. */
  onData(chunk: Buffer): boolean {
    if (this.#over || chunk.length === 0) return true;
    this.#bytes += chunk.length;
    if (this.#reading === 'stream') {
      this.#moved();
      this.#stream ??= this.#openStream();
      this.#paused = !this.#stream.push(chunk);
    } else if (this.#reading === 'buffer') {
      if (this.#bytes > this.#request.maxBytes) this.#lose('service-unreadable', 'the body is past the size limit');
      else this.#chunks.push(chunk);
    } else if (this.#bytes > DISCARD_BYTES) {
      this.#cutOff();
      this.#deliver();
    }
    return !this.#paused;
  }

  onComplete(): void {
    if (this.#end(true)) this.#deliver();
  }

  onError(error: Error & { code?: string }): void {
    if (error instanceof Problem) this.#fail(error);
    else if (error.code === 'UND_ERR_CONNECT_TIMEOUT') this.#lose('service-timeout', error.message);
    else {
      const garbled = this.#answer !== undefined || error.name === 'HTTPParserError';
      this.#lose(garbled ? 'service-unreadable' : 'service-unreachable', error.message || (error.code ?? error.name));
    }
  }

  #moved(): void {
    if (!this.#over) this.#timer?.refresh();
  }

  #deliver(): void {
    const answer = this.#answer as WireAnswer;
    if (this.#stream) {
      this.#stream.push(null);
      return;
    }
    if (this.#bytes > 0) answer.body = this.#reading === 'buffer' ? joined(this.#chunks) : 'discarded';
    this.#resolve(answer);
  }

  #cutOff(): void {
    if (this.#end(false)) this.#abort?.(new Error('not needed'));
  }

  #openStream(): Readable {
    const stream = new Readable({
      read: () => {
        this.#moved();
        if (this.#over || !this.#paused) return;
        this.#paused = false;
        this.#resume?.();
      },
      destroy: (error, done) => {
        this.#cutOff();
        done(error);
      },
    });
    // It may fail before its reader has come; the reader still finds it destroyed.
    stream.on('error', () => {});
    this.#resolve({ ...(this.#answer as WireAnswer), body: stream });
    return stream;
  }

  /** A body that breaks on its way is the caller's fault, and must not be laid to the service. */
  #onUploadError(error: unknown): void {
    if (error instanceof Problem) this.#fail(error);
    else if ((error as NodeJS.ErrnoException).code === 'ECONNRESET') this.#onHangup();
    else this.#fail(new Problem('malformed-body', 'The body ended early, or is not compressed as its header says.'));
  }

  readonly #onHangup = (): void => this.#lose('caller-gone', 'during the call');

  #lose(code: keyof typeof DETAILS, reason: string): void {
    this.#fail(new Lost(code, reason, this.#abort !== undefined));
  }

  #fail(problem: Problem): void {
    if (!this.#end(false)) return;
    this.#abort?.(problem);
    this.#stream?.destroy(problem);
    this.#reject(problem);
  }

  /** True the first time only. */
  #end(sound: boolean): boolean {
    if (this.#over) return false;
    this.#over = true;
    clearTimeout(this.#timer);
    this.#request.hangup?.off(this.#onHangup);
    this.#connection.release(sound);
    return true;
  }
}

function joined(chunks: Buffer[]): Buffer {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}
