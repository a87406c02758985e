import { Readable } from 'node:stream';
import type { Dispatcher } from 'undici';
import { valuesOf } from '../message/fields.js';
import type { Fields } from '../message/message.js';
import { Problem } from '../problems.js';
import type { Hangup } from './hangup.js';
import { endToEnd } from './headers.js';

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

export interface WireAnswer {
  status: number;
  /** Less those of the hop, and the two that describe the bytes. */
  headers: Fields;
  contentType: string;
  encoding: string | string[] | undefined;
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
export function exchange(dispatcher: Dispatcher, request: WireRequest): Promise<WireAnswer> {
  return new Promise((resolve, reject) => {
    if (request.hangup?.happened) throw new Lost('caller-gone', 'before the call', false);
    const { origin, path, method, headers, timeoutMs } = request;
    const handler = new Exchange(request, resolve, reject);
    const body = request.body instanceof Readable ? handler.watchUpload(request.body) : request.body;
    // `idempotent: false` keeps undici from ever sending a request again by itself.
    const options = { origin, path, method, headers, body, idempotent: false, blocking: false };
    dispatcher.dispatch(options, handler.start(timeoutMs));
  });
}

class Exchange implements Dispatcher.DispatchHandler {
  readonly #request: WireRequest;
  readonly #resolve: (answer: WireAnswer) => void;
  readonly #reject: (error: Error) => void;
  #controller?: Dispatcher.DispatchController;
  #timer?: NodeJS.Timeout;
  #over = false;
  #answer?: WireAnswer;
  #reading: Reading = 'discard';
  #stream?: Readable;
  #chunks: Buffer[] = [];
  #bytes = 0;

  constructor(request: WireRequest, resolve: (answer: WireAnswer) => void, reject: (error: Error) => void) {
    this.#request = request;
    this.#resolve = resolve;
    this.#reject = reject;
  }

  /** The time limit is for the whole call, except that a file may take as long as it keeps moving. */
  start(timeoutMs: number): this {
    this.#timer = setTimeout(() => {
      if (this.#stream && this.#controller?.paused) this.#timer?.refresh();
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
            if (!self.#over) self.#timer?.refresh();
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

  onRequestStart(controller: Dispatcher.DispatchController): void {
    if (this.#over) controller.abort(new Error('given up'));
    else this.#controller = controller;
  }

  onResponseStart(_: unknown, status: number, received: Record<string, string | string[] | undefined>): void {
    if (status < 200) return;
    const contentType = valuesOf(received['content-type'])[0] ?? 'application/octet-stream';
    const encoding = received['content-encoding'];
    this.#answer = { status, headers: endToEnd(received), contentType, encoding, body: undefined };
    this.#reading = this.#request.reading(status, contentType);
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (this.#over || chunk.length === 0) return;
    this.#bytes += chunk.length;
    if (this.#reading === 'stream') {
      this.#timer?.refresh();
      this.#stream ??= this.#openStream(controller);
      if (!this.#stream.push(chunk)) controller.pause();
    } else if (this.#reading === 'buffer') {
      if (this.#bytes > this.#request.maxBytes) this.#lose('service-unreadable', 'the body is past the size limit');
      else this.#chunks.push(chunk);
    } else if (this.#bytes > DISCARD_BYTES) {
      this.onResponseEnd();
      controller.abort(new Error('not needed'));
    }
  }

  onResponseEnd(): void {
    if (!this.#end() || !this.#answer) return;
    if (this.#stream) {
      this.#stream.push(null);
      return;
    }
    if (this.#bytes > 0) this.#answer.body = this.#reading === 'buffer' ? joined(this.#chunks) : 'discarded';
    this.#resolve(this.#answer);
  }

  onResponseError(_: unknown, error: Error & { code?: string }): void {
    if (error instanceof Problem) this.#fail(error);
    else if (error.code === 'UND_ERR_CONNECT_TIMEOUT') this.#lose('service-timeout', error.message);
    else {
      const garbled = this.#answer !== undefined || error.name === 'HTTPParserError';
      this.#lose(garbled ? 'service-unreadable' : 'service-unreachable', error.message || (error.code ?? error.name));
    }
  }

  #openStream(controller: Dispatcher.DispatchController): Readable {
    const stream = new Readable({
      read: () => {
        if (!this.#over) this.#timer?.refresh();
        controller.resume();
      },
      destroy: (error, done) => {
        if (this.#end()) controller.abort(new Error('not needed'));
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
    this.#fail(new Lost(code, reason, this.#controller !== undefined));
  }

  #fail(problem: Problem): void {
    if (!this.#end()) return;
    this.#controller?.abort(problem);
    this.#stream?.destroy(problem);
    this.#reject(problem);
  }

  /** True the first time only. */
  #end(): boolean {
    if (this.#over) return false;
    this.#over = true;
    clearTimeout(this.#timer);
    this.#request.hangup?.off(this.#onHangup);
    return true;
  }
}

function joined(chunks: Buffer[]): Buffer {
  return chunks.length === 1 && chunks[0] ? chunks[0] : Buffer.concat(chunks);
}
