// What is stored for an `Idempotency-Key`. Each shape here is kept from release to release.
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { Message } from '../message/message.js';
import { parseJson } from '../message/parse-json.js';
import { isBranch } from '../message/tree.js';
import { writeJson } from '../message/write-json.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Result } from '../upstream/outbound.js';
import { collect } from './collect.js';

export function idOf(callerId: string, key: string): string {
  return digest([callerId, key]);
}

/** A body that would stream is read whole, to be hashed or stored. Gives its bytes, and a message that still has it. */
export async function held(message: Message, maxBytes: number): Promise<[Message, Buffer | undefined]> {
  if (!message.stream) return [message, undefined];
  const file = await collect(message.stream.data, maxBytes);
  return [{ ...message, stream: streamOf(file, message.stream.contentType) }, file];
}

/** The order of keys in a query or a body makes no difference, and nor does a multipart body's boundary. */
export function fingerprintOf(route: Route, request: Message, file: Buffer | undefined, accountId?: string): string {
  const { params, query, body = 'null', stream } = request;
  const boundary = /;\s*boundary="?([^";]+)/i.exec(stream?.contentType ?? '')?.[1] ?? '';
  const content = file ? file.toString('latin1').replaceAll(boundary, '') : sorted(parseJson(body));
  return digest([route.method, route.path, sorted(params), accountId ?? null, sorted(query), content]);
}

export function toText(result: Result, file: Buffer | undefined): string {
  const { status, headers } = result;
  if (result instanceof Problem) {
    const { code, detail, extra } = result;
    return JSON.stringify({ problem: { status, headers, code, detail, extra } });
  }
  return JSON.stringify({
    message: { status, headers, body: result.body, mediaType: result.mediaType },
    file: file && { contentType: result.stream?.contentType, base64: file.toString('base64') },
  });
}

export function fromText(text: string, moreHeaders: Record<string, string>): Result {
  const { problem, message, file } = JSON.parse(text);
  const headers = { ...(message ?? problem).headers, ...moreHeaders };
  if (problem) return new Problem(problem.code, problem.detail, { ...problem, headers });
  const stream = file && streamOf(Buffer.from(file.base64, 'base64'), file.contentType);
  return { ...message, params: {}, query: {}, headers, stream };
}

function streamOf(bytes: Buffer, contentType: string): Message['stream'] {
  return { data: Readable.from([bytes]), contentType, length: String(bytes.length) };
}

function sorted(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(sorted);
  if (!isBranch(value)) return value;
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, sorted(value[key])]));
}

function digest(value: unknown): string {
  return createHash('sha256')
    .update(writeJson(value) ?? '')
    .digest('hex');
}
