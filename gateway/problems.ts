import { STATUS_CODES } from 'node:http';

/** Every code that the gateway and the shipped extensions answer with, and its status. */
export const PROBLEMS = {
  'malformed-request': 400,
  'malformed-json': 400,
  'malformed-body': 400,
  'nesting-too-deep': 400,
  'dot-segment': 400,
  'undocumented-input': 400,
  'invalid-parameter': 400,
  'account-required': 400,
  unauthorized: 401,
  'no-credit': 402,
  forbidden: 403,
  'not-found': 404,
  'unknown-account': 404,
  'method-not-allowed': 405,
  'request-timeout': 408,
  conflict: 409,
  'ambiguous-account': 409,
  'pending-changes': 409,
  'needs-force': 409,
  'zone-changed': 409,
  'in-progress': 409,
  'body-too-large': 413,
  'unsupported-media-type': 415,
  'invalid-value': 422,
  'credentials-refused': 422,
  'price-exceeded': 422,
  'price-unknown': 422,
  'idempotency-mismatch': 422,
  'upgrade-required': 426,
  'rate-limited': 429,
  'headers-too-large': 431,
  /** Takes the status of the service's own 4xx. */
  'service-refused': 400,
  /** Only ever logged: there is nobody left to answer. */
  'caller-gone': 499,
  'script-failed': 500,
  'internal-error': 500,
  'not-bound': 501,
  'not-supported': 501,
  'no-account': 501,
  'service-unreachable': 502,
  'service-unreadable': 502,
  'service-error': 502,
  'vendor-auth': 502,
  'incomplete-list': 502,
  'all-accounts-failed': 502,
  'publish-failed': 502,
  busy: 503,
  unfinished: 503,
  'store-unavailable': 503,
  'service-timeout': 504,
  'outcome-unknown': 504,
} as const;

export type ProblemCode = keyof typeof PROBLEMS;

export interface ProblemOptions {
  /** In place of the code's own. */
  status?: number;
  /** Further members of the document. */
  extra?: Record<string, unknown>;
  headers?: Record<string, string>;
  /** What really happened, for the log only. */
  reason?: string;
}

/** Ends a request with a problem document (RFC 9457). `detail` and `extra` are shown to the caller. */
export class Problem extends Error {
  readonly code: string;
  readonly status: number;
  readonly detail: string;
  readonly extra: Record<string, unknown>;
  readonly headers: Record<string, string>;
  readonly reason?: string;
  /** The service's answer that it was made of, for limits and retries to judge by. Never shown. */
  serviceAnswer?: { status: number; headers: Record<string, string | string[]> };

  constructor(code: ProblemCode, detail: string, options?: ProblemOptions);
  /** A script may use a code of its own. */
  constructor(code: string, detail: string, options: ProblemOptions & { status: number });
  constructor(code: string, detail: string, { status, extra = {}, headers = {}, reason }: ProblemOptions = {}) {
    super(detail);
    this.code = code;
    this.status = status ?? PROBLEMS[code as ProblemCode];
    this.detail = detail;
    this.extra = extra;
    this.headers = headers;
    this.reason = reason;
  }

  /** Anything that is not a Problem is a fault of the gateway's, and shows nothing of itself. */
  static from(error: unknown): Problem {
    if (error instanceof Problem) return error;
    const reason = error instanceof Error ? error.stack : String(error);
    return new Problem('internal-error', 'The gateway failed. Its log has the cause, under this request id.', {
      reason,
    });
  }

  /** The same problem, of the same class, with secrets taken out of all its text. */
  redacted(redact: (text: string) => string): this {
    const extra = JSON.parse(JSON.stringify(this.extra), (_, value) =>
      typeof value === 'string' ? redact(value) : value,
    );
    const cleaned = { detail: redact(this.detail), extra, reason: this.reason && redact(this.reason) };
    return Object.assign(Object.create(Object.getPrototypeOf(this)), this, cleaned);
  }

  document(requestId: string): string {
    const { status, detail, code } = this;
    const members = { title: STATUS_CODES[status] ?? 'Error', status, detail, code, request_id: requestId };
    return JSON.stringify(Object.assign({ ...members }, this.extra, members));
  }
}
