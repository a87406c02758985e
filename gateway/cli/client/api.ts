import type { ZodType } from 'zod';
import { problem } from './answers.js';
import { exchange } from './exchange.js';
import { Failure } from './failure.js';

export interface Request {
  method: 'GET' | 'PUT' | 'POST';
  /** The segments under `/v1`, not yet encoded. */
  path: string[];
  query?: Record<string, string | number | boolean | undefined>;
  body?: { mediaType: string; text: string };
  fresh?: boolean;
  /** It changes something, so it is waited for however long it takes. */
  writes?: boolean;
}

interface Answer {
  status: number;
  mediaType: string;
  text: string;
}

const READ_TIMEOUT_MS = 600_000;

/** The public API at one URL. Whatever goes wrong is a Failure. It follows no redirect and repeats nothing. */
export class Api {
  readonly #base: URL;
  readonly #key: string;

  /** `base` ends in `/v1`. */
  constructor(base: URL, key: string) {
    this.#base = base;
    this.#key = key;
  }

  async json<T>(request: Request, shape: ZodType<T>): Promise<T> {
    const answer = await this.#send(request);
    const { data } = shape.safeParse(parseJson(answer.text));
    if (data === undefined) throw this.#unexpected(answer);
    return data;
  }

  async text(request: Request, mediaType: string): Promise<string> {
    const answer = await this.#send(request);
    if (answer.mediaType !== mediaType || answer.text.trim() === '') throw this.#unexpected(answer);
    return answer.text;
  }

  async #send(request: Request): Promise<Answer> {
    const { status, headers, text } = await this.#exchange(request);
    const answer = { status, mediaType: String(headers['content-type'] ?? '').replace(/\s*;.*/, ''), text };
    if (status === 200) return answer;
    if (status >= 300 && status < 400) {
      const detail = `${this.#base} redirects to ${headers.location ?? 'another address'}, and the key is not sent on.`;
      throw new Failure('redirected', detail, { status }, ["Give the gateway's own address as --url."]);
    }

    const { data } = problem.safeParse(parseJson(text));
    const { code, detail, ...members } = data ?? {};
    const failure = code && detail ? new Failure(code, detail, members) : this.#unexpected(answer);
    if (status === 429 || code === 'busy') failure.retryAfterMs = waitOf(String(headers['retry-after']));
    throw failure;
  }

  #exchange({ method, path, query = {}, body, fresh, writes }: Request) {
    const given = Object.entries(query).filter(([, value]) => value !== undefined);
    const search = new URLSearchParams(given.map(([name, value]): [string, string] => [name, String(value)]));
    return exchange(this.#base, {
      method,
      path: `${this.#base.pathname}/${path.map(encodeURIComponent).join('/')}${search.size > 0 ? `?${search}` : ''}`,
      headers: {
        authorization: `Bearer ${this.#key}`,
        ...(body && { 'content-type': body.mediaType }),
        ...(fresh && { 'cache-control': 'no-cache' }),
      },
      body: body?.text,
      silenceMs: writes ? 0 : READ_TIMEOUT_MS,
    });
  }

  #unexpected({ status, mediaType }: Answer): Failure {
    const detail = `${this.#base} answered ${status} with ${mediaType || 'no media type'}, not as the domain API does.`;
    return new Failure('unexpected-answer', detail, { status }, ['Check the URL, and any proxy before the gateway.']);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** `Retry-After` is a number of seconds or a date. */
function waitOf(header: string): number {
  return /^\d+$/.test(header) ? Number(header) * 1000 : Math.max(0, Date.parse(header) - Date.now()) || 0;
}
