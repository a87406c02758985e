/** Ends a client command. With `--json` it is printed as the API's own problems are: `code`, `detail` and the rest. */
export class Failure extends Error {
  readonly code: string;
  readonly members: Record<string, unknown>;
  /** Further lines for people. */
  readonly notes: string[];
  /** Set if the gateway asked for the request to be sent again later. */
  retryAfterMs?: number;

  constructor(code: string, detail: string, members: Record<string, unknown> = {}, notes: string[] = []) {
    super(detail);
    this.code = code;
    this.members = members;
    this.notes = notes;
  }

  with(members: Record<string, unknown>, ...notes: string[]): Failure {
    return new Failure(this.code, this.message, { ...this.members, ...members }, [...this.notes, ...notes]);
  }
}

/** For `catch`: gives a Failure back, and lets a fault go on. */
export function asFailure(error: unknown): Failure {
  if (error instanceof Failure) return error;
  throw error;
}
