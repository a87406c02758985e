/** The members of a problem document that every failure has, and whatever else it brought. */
export interface ProblemDocument {
  code: string;
  detail: string;
  request_id?: string;
  [member: string]: unknown;
}

export class Failure extends Error {
  readonly status: number;
  readonly code: string;
  readonly document: ProblemDocument;

  constructor(status: number, document: ProblemDocument) {
    super(document.detail);
    this.status = status;
    this.code = document.code;
    this.document = document;
  }

  /** The gateway's own answer never came, so the request may or may not have had its effect. */
  static noAnswer(): Failure {
    return new Failure(0, { code: 'no-answer', detail: 'The gateway did not answer. Check the connection.' });
  }

  static from(error: unknown): Failure {
    if (error instanceof Failure) return error;
    return new Failure(0, { code: 'page', detail: error instanceof Error ? error.message : String(error) });
  }
}
