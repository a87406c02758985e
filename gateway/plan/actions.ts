import type { ScriptId } from './script.js';

/** Each list is in the order of application. */
export interface Actions {
  request: ActionBlock[];
  /** By documented status. */
  responses: Record<string, ActionBlock[]>;
}

/** One `(x-proxy-actions)` annotation. Paths are as the author wrote them, and known to parse. */
export interface ActionBlock {
  /** Set when the annotation stands on one media type of a body: it then applies to that one only. */
  mediaType?: string;
  rename: { from: string; to: string }[];
  /** The value is JSON text, so that a long number keeps its digits. */
  set: { path: string; json: string }[];
  remove: string[];
  alter?: ScriptId;
}
