import { Semaphore } from '../state/semaphore.js';
import type { Account } from './accounts.js';
import type { Tokens } from './grant.js';

/** Where one account's tokens are kept. */
export interface TokenStore {
  read(): Promise<Tokens | undefined>;
  write(tokens: Tokens): Promise<void>;
  /** Runs the job while nobody else who shares the store renews these tokens. */
  alone<T>(job: () => Promise<T>): Promise<T>;
}

/** An account that a reload has made anew finds its tokens again, unless it now logs in elsewhere or as another. */
export function createMemoryTokenStores(): (account: Account) => TokenStore {
  const stores = new Map<string, TokenStore>();
  return ({ key, origin, credentials, oauth }) => {
    const login = JSON.stringify([key, origin, credentials, oauth?.tokenUrl, oauth?.firstGrant]);
    const store = stores.get(login) ?? createMemoryTokenStore();
    stores.set(login, store);
    return store;
  };
}

function createMemoryTokenStore(): TokenStore {
  const turns = new Semaphore(1);
  let kept: Tokens | undefined;
  return {
    read: async () => kept,
    async write(tokens) {
      kept = tokens;
    },
    alone: (job) => turns.run(job),
  };
}
