import type { Tokens } from './grant.js';

/** Where one account's tokens are kept. */
export interface TokenStore {
  read(): Promise<Tokens | undefined>;
  write(tokens: Tokens): Promise<void>;
  /** Runs the job while nobody else who shares the store renews these tokens. */
  alone<T>(job: () => Promise<T>): Promise<T>;
}

export function createMemoryTokenStore(): TokenStore {
  let kept: Tokens | undefined;
  return {
    read: async () => kept,
    async write(tokens) {
      kept = tokens;
    },
    alone: (job) => job(),
  };
}
