import type { OpenMessage } from '../../gateway/message/message.js';
import { EVERY, parsePath } from '../../gateway/message/path.js';
import { findPlaces, makePlaces, removePlaces } from '../../gateway/message/places.js';
import { encodeSegment, hasDotSegment } from '../../gateway/message/segment.js';
import { openMessage } from '../../gateway/message/stage.js';
import { isBranch, put } from '../../gateway/message/tree.js';
import type { Input, Surroundings } from '../protocol.js';
import { helpers } from './helpers.js';
import type { Run } from './run.js';

/** `$` for one run. It is made anew each time, so whatever a script adds to it dies with the run. */
export function createDollar(message: OpenMessage, [, , surroundings, requestBody]: Input, run: Run): OpenMessage {
  const {
    root,
    url,
    address,
    method,
    account,
    callName,
    signing,
    request: head,
  }: Surroundings = JSON.parse(surroundings);
  let request: unknown;

  const $ = {
    status: message.status,
    params: message.params,
    query: message.query,
    headers: message.headers,
    body: message.body,
    address,
    method,
    account,
    callName,
    localTime: helpers.localTime,
    hash: helpers.hash,
    hmac: helpers.hmac,
    base64: helpers.base64,
    utf8: helpers.utf8,
    punycode: helpers.punycode,

    get request(): unknown {
      if (!request) {
        const { status: _, ...parts } = openMessage({ ...head, body: requestBody || undefined });
        request = deepFreeze(parts);
      }
      return request;
    },

    apply(path: string, fn: (value: unknown) => unknown): void {
      for (const { holder, key } of findPlaces($, parsePath(path))) {
        const value = holder[key];
        const result = fn(value);
        if (result !== undefined && !isBranch(value)) put(holder, key, result);
      }
    },

    get(path: string): unknown {
      const parsed = parsePath(path);
      const values = findPlaces($, parsed).map(({ holder, key }) => holder[key]);
      return parsed.kind === 'dotted' && !parsed.segments.includes(EVERY) ? values[0] : values;
    },

    set(path: string, value: unknown): void {
      for (const { holder, key } of makePlaces($, parsePath(path))) put(holder, key, value);
    },

    remove: (path: string): void => removePlaces(findPlaces($, parsePath(path))),
    url: (...segments: unknown[]): string => extend(url, segments),
    link: (...segments: unknown[]): string => extend(root, segments),

    fail(status: number, code: string, detail: unknown = '', extra: Record<string, unknown> = {}): never {
      if (!Number.isInteger(status) || status < 400 || status > 599 || typeof code !== 'string') {
        throw new TypeError('$.fail takes a status from 400 to 599, a code and a detail');
      }
      run.end({ kind: 'failed', failure: { status, code, detail: String(detail), extra: { ...extra } } });
      throw new Error('The request has failed');
    },
  };
  return signing ? Object.assign($, signing) : $;
}

function extend(base: string, segments: unknown[]): string {
  let url = segments.length > 0 && base.endsWith('/') ? base.slice(0, -1) : base;
  for (const segment of segments) {
    const text = String(segment);
    url += `/${hasDotSegment(text) ? encodeSegment(text).replaceAll('.', '%2E') : encodeSegment(text)}`;
  }
  return url;
}

function deepFreeze(value: unknown): unknown {
  if (isBranch(value)) for (const child of Object.values(value)) deepFreeze(child);
  return Object.freeze(value);
}
