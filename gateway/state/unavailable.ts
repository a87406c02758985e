import { Problem } from '../problems.js';

/** What a caller is told while the store or Redis does not work. Which of them, and why, is for the log. */
export function unavailable(server: 'Postgres' | 'SQLite' | 'Redis', cause: unknown): Problem {
  return new Problem('store-unavailable', "The gateway's own storage is not available. Try again shortly.", {
    headers: { 'retry-after': '2' },
    reason: `${server}: ${reasonOf(cause)}`,
  });
}

/** A connection that fails at several addresses has a code and no message. */
export function reasonOf(error: unknown): string {
  if (error instanceof Problem) return error.reason ?? error.detail;
  const { message, code }: { message?: string; code?: string } = Object(error);
  return message || code || String(error);
}

/** A server's URL as it may be shown: without its user, password and options. */
export function addressOf(url: string): string {
  const { protocol, host, pathname } = new URL(url);
  return `${protocol}//${host}${pathname}`;
}
