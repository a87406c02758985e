import { LRUCache } from 'lru-cache';

/** Entries belong to an account, and within it to a group. */
export interface CacheScope {
  account: string;
  group?: string;
}

export interface CacheEntry extends CacheScope {
  key: string;
  ttlMs: number;
  /** Outside the process, the text is encrypted under this, and is a miss to whoever has another. */
  secret?: string;
}

export interface Cache {
  /**
   * The kept text, or else what `load` gives, which is then kept unless it is undefined. Concurrent misses
   * share one load. With `fresh`, it loads for itself.
   */
  read(entry: CacheEntry, load: () => Promise<string | undefined>, fresh: boolean): Promise<string | undefined>;
  /**
   * Forgets a group, or the whole account if none is named. What a load that is already running gives is not
   * kept or shared either, and nor is anything of the account's for the next `holdMs`.
   */
  evict(scope: CacheScope, holdMs: number): Promise<void>;
  /** Comes before a write that will end in `evict`. Rejects if other nodes could not be told of it. */
  expectChange(scope: CacheScope): Promise<void>;
  /** For what is kept elsewhere: a text that is another after each eviction of the scope. Undefined while it is not known. */
  stamp(scope: CacheScope): Promise<string | undefined>;
}

const MAX_CHARACTERS = 64 * 2 ** 20;
export const MAX_GROUPS = 10_000;

/** An eviction moves a generation on, which is part of every key. The entries left behind age out. */
interface Generations {
  account: number;
  groups: Map<string, number>;
  heldUntil: number;
}

export function createMemoryCache(): Cache {
  const texts = new LRUCache<string, { text: string; until: number }>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ text }, key) => text.length + key.length,
  });
  const loading = new Map<string, Promise<string | undefined>>();
  const accounts = new Map<string, Generations>();
  const generationsOf = (account: string): Generations => {
    const generations = accounts.get(account) ?? { account: 0, groups: new Map(), heldUntil: 0 };
    accounts.set(account, generations);
    return generations;
  };

  return {
    async read({ account, group = '', key, ttlMs }, load, fresh) {
      const generations = generationsOf(account);
      if (Date.now() < generations.heldUntil) return load();
      const id = JSON.stringify([account, generations.account, group, generations.groups.get(group), key]);
      // Also if the load fails: whoever has seen a resource gone must not be shown it again.
      if (fresh) texts.delete(id);
      const kept = texts.get(id);
      if (kept && Date.now() < kept.until) return kept.text;
      const running = fresh ? undefined : loading.get(id);
      if (running) return running;

      const loaded = load();
      loading.set(id, loaded);
      try {
        const text = await loaded;
        // A later, fresh load has the last word.
        if (text !== undefined && loading.get(id) === loaded) texts.set(id, { text, until: Date.now() + ttlMs });
        return text;
      } finally {
        if (loading.get(id) === loaded) loading.delete(id);
      }
    },

    async expectChange() {},

    async stamp({ account, group = '' }) {
      const generations = accounts.get(account);
      return `${generations?.account ?? 0} ${generations?.groups.get(group) ?? 0}`;
    },

    async evict({ account, group }, holdMs) {
      const generations = generationsOf(account);
      generations.heldUntil = Math.max(generations.heldUntil, Date.now() + holdMs);
      if (group !== undefined && generations.groups.size < MAX_GROUPS) {
        generations.groups.set(group, (generations.groups.get(group) ?? 0) + 1);
      } else {
        generations.account++;
        generations.groups.clear();
      }
    },
  };
}
