import type { CloudflareState } from './state.js';

export const API = '/client/v4';

/** What the routes work on. */
export interface Account {
  state: CloudflareState;
  maxPageSize: number;
  zoneNames: 'unicode' | 'punycode';
}
