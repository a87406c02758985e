import type { Fields, Message } from '../../message/message.js';
import { parseJson } from '../../message/parse-json.js';

/** One thing that happened to a request. */
export interface TraceStep {
  kind: 'request' | 'whitelist' | 'actions' | 'envelope' | 'call' | 'held' | 'answer' | 'failure' | 'response';
  /** How many `self` calls deep it is. */
  depth: number;
  title: string;
  notes: Note[];
  /** As the step left it. */
  message?: Shown;
}

/** What a step did to a variable. Items of a list are `*`, and `count` says how many it was. */
export interface Note {
  change: 'dropped' | 'added' | 'changed' | 'none';
  path?: string;
  why: string;
  count?: number;
}

export interface Shown {
  status?: number;
  params?: Fields;
  query?: Fields;
  headers?: Fields;
  body?: unknown;
  /** Why there is a body that is not shown. */
  unread?: string;
}

export const STREAMED = 'a file, which passes unread';

export function show({ status, params, query, headers, body, stream }: Message): Shown {
  const head = { status: status || undefined, params: { ...params }, query: { ...query }, headers: { ...headers } };
  if (body === undefined) return { ...head, unread: stream && STREAMED };
  try {
    return { ...head, body: parseJson(body) };
  } catch {
    return { ...head, body };
  }
}

/** In the notation of actions. */
export function pathText(path: (string | number)[]): string {
  return path.map((step) => (typeof step === 'number' ? '*' : step.replace(/[.\\]|^\*$/g, '\\$&'))).join('.');
}

/** One note for what happened alike to many items. */
export function gather(notes: Note[]): Note[] {
  const gathered = new Map<string, Note>();
  for (const note of notes) {
    const key = JSON.stringify(note);
    const first = gathered.get(key);
    if (first) first.count = (first.count ?? 1) + 1;
    else gathered.set(key, { ...note });
  }
  return [...gathered.values()];
}
