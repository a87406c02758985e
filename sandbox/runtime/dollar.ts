import type { OpenMessage } from '../../gateway/message/message.js';
import { EVERY, type Path, parsePath } from '../../gateway/message/path.js';
import { findPlaces, makePlaces, removePlaces } from '../../gateway/message/places.js';
import { encodeSegment, hasDotSegment } from '../../gateway/message/segment.js';
import { openMessage } from '../../gateway/message/stage.js';
import { isBranch, put } from '../../gateway/message/tree.js';
import type { Head, Surroundings } from '../protocol.js';
import { helpers } from './helpers.js';
import type { Run } from './run.js';

type Links = Pick<Surroundings, 'url' | 'root'>;

/**
 * `$` for one run. It is made anew each time, so whatever a script adds to it dies with the run. Its
 * methods are bound, so that a script can pass them around.
 */
export class Dollar implements OpenMessage {
  status: unknown;
  params: unknown;
  query: unknown;
  headers: unknown;
  body: unknown;
  address: string | undefined;
  method: string | undefined;
  account: Surroundings['account'];
  callName: string | undefined;
  readonly #url: string;
  readonly #root: string;
  readonly #run: Run;
  readonly #requestHead: Head | undefined;
  readonly #requestBody: string;
  #request: unknown;

  /** A script that sees only the body needs no more of the surroundings than its links. */
  constructor(message: OpenMessage, surroundings: Links & Partial<Surroundings>, requestBody: string, run: Run) {
    copyMessage(message, this);
    this.address = surroundings.address;
    this.method = surroundings.method;
    this.account = surroundings.account;
    this.callName = surroundings.callName;
    this.#url = surroundings.url;
    this.#root = surroundings.root;
    this.#run = run;
    this.#requestHead = surroundings.request;
    this.#requestBody = requestBody;
    if (surroundings.signing) Object.assign(this, surroundings.signing);
  }

  get request(): unknown {
    if (!this.#request && this.#requestHead) {
      const { status: _, ...parts } = openMessage({ ...this.#requestHead, body: this.#requestBody || undefined });
      this.#request = deepFreeze(parts);
    }
    return this.#request;
  }

  apply = (path: string, fn: (value: unknown) => unknown): void => {
    for (const { holder, key } of findPlaces(this, pathOf(path))) {
      const value = holder[key];
      const result = fn(value);
      if (result !== undefined && !isBranch(value)) put(holder, key, result);
    }
  };

  get = (path: string): unknown => {
    const parsed = pathOf(path);
    const values = findPlaces(this, parsed).map(({ holder, key }) => holder[key]);
    return parsed.kind === 'dotted' && !parsed.segments.includes(EVERY) ? values[0] : values;
  };

  set = (path: string, value: unknown): void => {
    for (const { holder, key } of makePlaces(this, pathOf(path))) put(holder, key, value);
  };

  remove = (path: string): void => removePlaces(findPlaces(this, pathOf(path)));
  url = (...segments: unknown[]): string => extend(this.#url, segments);
  link = (...segments: unknown[]): string => extend(this.#root, segments);

  fail = (status: number, code: string, detail: unknown = '', extra: Record<string, unknown> = {}): never => {
    if (!Number.isInteger(status) || status < 400 || status > 599 || typeof code !== 'string' || isBranch(detail)) {
      throw new TypeError('$.fail takes a status from 400 to 599, a code and a detail');
    }
    this.#run.end({ kind: 'failed', failure: { status, code, detail: String(detail), extra: { ...extra } } });
    throw new Error('The request has failed');
  };

  hash = helpers.hash;
  hmac = helpers.hmac;
  base64 = helpers.base64;
  utf8 = helpers.utf8;
  punycode = helpers.punycode;
  localTime = helpers.localTime;
}

export function copyMessage(from: OpenMessage, to: OpenMessage): void {
  to.status = from.status;
  to.params = from.params;
  to.query = from.query;
  to.headers = from.headers;
  to.body = from.body;
}

/** Scripts name the same few paths in every run. No script can see what is kept here. */
const parsedPaths = new Map<string, Path>();
const MOST_PATHS = 1000;

function pathOf(text: string): Path {
  if (typeof text !== 'string') throw new TypeError('A path is text, such as "body.name"');
  let path = parsedPaths.get(text);
  if (!path) {
    path = parsePath(text);
    if (parsedPaths.size < MOST_PATHS && text.length < 200) parsedPaths.set(text, path);
  }
  return path;
}

function extend(base: string, segments: unknown[]): string {
  let url = segments.length > 0 && base[base.length - 1] === '/' ? base.slice(0, -1) : base;
  for (const segment of segments) url += `/${asSegment(String(segment))}`;
  return url;
}

function asSegment(text: string): string {
  return hasDotSegment(text) ? encodeSegment(text).replaceAll('.', '%2E') : encodeSegment(text);
}

function deepFreeze(value: unknown): unknown {
  if (isBranch(value)) for (const child of Object.values(value)) deepFreeze(child);
  return Object.freeze(value);
}
