import { emptyMessage } from '../message/message.js';
import type { Branch } from '../message/tree.js';
import type { ByName } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Cache, CacheScope } from '../state/cache.js';
import type { Account } from '../upstream/accounts.js';
import type { Candidate, Candidates } from './binding.js';
import { itemsOf } from './fan-out.js';
import { detached, type Visit } from './visit.js';

const FRESH_MS = 5 * 60_000;

/** What one account's list is known to hold. After a failed read, that is what it held before. */
export interface Listing {
  account: Account;
  names: Set<string>;
  /** The list has been read since the last write that may have changed it. */
  known: boolean;
  failure?: Problem;
}

interface Entry {
  names: Set<string>;
  known?: boolean;
  freshUntil: number;
  failure?: Problem;
  reading?: Promise<void>;
  /** The cache's, when this entry was begun. */
  stamp?: string;
}

type Recall = (path: string, account: Account) => Promise<Branch[] | undefined>;

/** Remembers which names each account's list routes hold, for routing by name. Each node reads its own, and all hear of a write. */
export class Directories {
  readonly #candidates = new Map<string, Candidates>();
  /** By account, then by the directory's path, then by field. */
  readonly #entries = new WeakMap<Account, Map<string, Map<string, Entry>>>();
  readonly #accountsOf: (visit: Visit) => Account[];
  readonly #cache: Cache;
  readonly #recall: Recall;

  constructor(accountsOf: (visit: Visit) => Account[], recall: Recall, cache: Cache) {
    this.#cache = cache;
    this.#accountsOf = accountsOf;
    this.#recall = recall;
  }

  register(path: string, candidates: Candidates): void {
    this.#candidates.set(path, candidates);
  }

  /** Makes the next look-up read again, also if a read is under way that began before the change. */
  async evict(path: string, accounts: Account[]): Promise<void> {
    if (!this.#candidates.has(path)) return;
    for (const account of accounts) {
      const entries = this.#entries.get(account)?.get(path);
      for (const [field, entry] of entries ?? []) entries?.set(field, outdated(entry, entry.stamp));
    }
    await Promise.all(accounts.map((account) => this.#cache.evict(scopeOf(account, path), 0)));
  }

  /**
   * `fresh` says that no list came from memory. `force` reads all anew, or those not known. With `lenient`, a list is
   * good for twice as long. Concurrent reads are merged.
   */
  async read(
    routing: ByName,
    visit: Visit,
    force: boolean | 'unknown',
    lenient = false,
  ): Promise<{ listings: Listing[]; fresh: boolean }> {
    const candidates = this.#candidates.get(routing.directory)?.(this.#accountsOf(visit)) ?? [];
    let fresh = true;
    const reads = candidates.map(async (candidate): Promise<Listing[]> => {
      const { account } = candidate;
      if (!account) return [];
      const entry = this.#entryOf(account, routing, await this.#cache.stamp(scopeOf(account, routing.directory)));
      const forced = force === 'unknown' ? !entry.known : force;
      const due = forced || entry.freshUntil + (lenient && !entry.failure ? FRESH_MS : 0) <= Date.now();
      const recall = () => this.#recall(routing.directory, account);
      if (due) entry.reading ??= refresh(entry, candidate, routing.field, visit, recall);
      // An account that failed last time is read again behind the request's back, so that it cannot hold up the others.
      if (forced || (due && !entry.failure)) await entry.reading;
      else fresh = false;
      return [{ account, names: entry.names, known: entry.known ?? false, failure: entry.failure }];
    });
    return { listings: (await Promise.all(reads)).flat(), fresh };
  }

  #entryOf(account: Account, { directory, field }: ByName, stamp: string | undefined): Entry {
    const directories = this.#entries.get(account) ?? new Map<string, Map<string, Entry>>();
    const fields = directories.get(directory) ?? new Map<string, Entry>();
    let entry = fields.get(field) ?? { names: new Set(), freshUntil: 0, stamp };
    if (stamp !== undefined && stamp !== entry.stamp) entry = outdated(entry, stamp);
    this.#entries.set(account, directories.set(directory, fields.set(field, entry)));
    return entry;
  }
}

/** Apart from the account's answers, which every write to it evicts. */
function scopeOf({ key }: Account, path: string): CacheScope {
  return { account: `directories of ${key}`, group: path };
}

function outdated({ names, failure }: Entry, stamp: string | undefined): Entry {
  return { names, failure, freshUntil: 0, stamp };
}

/** A dead account is not asked on every request. */
const FAILED_MS = 10_000;

async function refresh(
  entry: Entry,
  candidate: Candidate,
  field: string,
  asking: Visit,
  recall: () => ReturnType<Recall>,
): Promise<void> {
  const request = emptyMessage();
  const { errand, scene } = detached(asking);
  // Requests may come to wait for it.
  errand.background = false;
  const inherited = { depth: 1, locks: [], routing: true, fresh: true };
  const visit = { ...inherited, errand, scene: { ...scene, method: 'GET', request }, rawParams: {} };
  try {
    entry.names = new Set((await itemsOf(candidate, request, visit)).map((item) => String(item[field])));
    entry.known = true;
    entry.failure = undefined;
  } catch (error) {
    // What it held before this process began.
    const held = entry.names.size === 0 && !entry.known && (await recall().catch(() => undefined));
    if (held) entry.names = new Set(held.map((item) => String(item[field])));
    entry.failure = Problem.from(error);
  }
  entry.freshUntil = Date.now() + (entry.failure ? FAILED_MS : FRESH_MS);
  entry.reading = undefined;
}
