/** The error code and the HTTP status of each failure. Codes from 9001 are invented: the real ones are not published. */
const FAILURES = {
  token: [4097, 401],
  noService: [4009, 400],
  noZone: [4028, 400],
  badName: [4020, 400],
  badRecord: [4327, 400],
  zoneExists: [4021, 400],
  scope: [9001, 403],
  badRequest: [9002, 400],
  noRecord: [9003, 400],
  quota: [9004, 400],
  wrongKind: [9005, 400],
  badZone: [9006, 400],
  noRevision: [9007, 400],
  noRoute: [9008, 404],
  internal: [9009, 500],
} as const;

export class Failure extends Error {
  readonly code: number;
  readonly status: number;

  constructor(kind: keyof typeof FAILURES, message: string) {
    super(message);
    [this.code, this.status] = FAILURES[kind];
  }
}

/** The token endpoint's error, which is JSON. */
export class GrantRefused extends Error {
  readonly status: number;

  constructor(error: 'invalid_request' | 'invalid_client' | 'invalid_grant' | 'unsupported_grant_type') {
    super(error);
    this.status = error === 'invalid_client' ? 401 : 400;
  }
}
