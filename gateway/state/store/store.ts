/** What has to outlive the process. Every write is on the disk when its promise resolves. */
export interface Store {
  idempotency: IdempotencyKeys;
  close(): Promise<void>;
}

export interface IdempotencyRecord {
  /** A hash of the request. */
  fingerprint: string;
  /** Both are absent until the request has ended, and for good if its process died. */
  status?: number;
  answer?: string;
}

export interface IdempotencyKeys {
  /** Records the key and gives undefined, or gives the record that is already there and has not expired. */
  claim(id: string, fingerprint: string, expiresAt: number): Promise<IdempotencyRecord | undefined>;
  finish(id: string, status: number, answer: string): Promise<void>;
  /** Lets the key be used again. */
  release(id: string): Promise<void>;
}
