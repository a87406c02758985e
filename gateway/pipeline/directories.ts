import { emptyMessage } from '../message/message.js';
import type { ByName } from '../plan/route.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import type { Candidate } from './binding.js';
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
}

/** Remembers which names each account's list routes hold, for routing by name. */
export class Directories {
  readonly #candidates = new Map<string, Candidate[]>();
  /** By the directory's path, then by account and field. */
  readonly #entries = new Map<string, Map<string, Entry>>();

  register(path: string, candidates: Candidate[]): void {
    this.#candidates.set(path, candidates);
  }

  /** Makes the next look-up read again, also if a read is under way that began before the change. */
  evict(path: string): void {
    const entries = this.#entries.get(path);
    for (const [key, { names, failure }] of entries ?? []) entries?.set(key, { names, failure, freshUntil: 0 });
  }

  /** `fresh` says that no list came from memory. `force` reads all anew, or those not known. Concurrent reads are merged. */
  async read(
    routing: ByName,
    visit: Visit,
    force: boolean | 'unknown',
  ): Promise<{ listings: Listing[]; fresh: boolean }> {
    const entries = this.#entries.get(routing.directory) ?? new Map<string, Entry>();
    this.#entries.set(routing.directory, entries);
    let fresh = true;
    const reads = (this.#candidates.get(routing.directory) ?? []).map(async (candidate): Promise<Listing[]> => {
      const { account } = candidate;
      if (!account) return [];
      const key = JSON.stringify([account.id, routing.field]);
      const entry = entries.get(key) ?? { names: new Set(), freshUntil: 0 };
      entries.set(key, entry);
      const forced = force === 'unknown' ? !entry.known : force;
      const due = forced || entry.freshUntil <= Date.now();
      if (due) entry.reading ??= refresh(entry, candidate, routing.field, visit);
      // An account that failed last time is read again behind the request's back, so that it cannot hold up the others.
      if (forced || (due && !entry.failure)) await entry.reading;
      else fresh = false;
      return [{ account, names: entry.names, known: entry.known ?? false, failure: entry.failure }];
    });
    return { listings: (await Promise.all(reads)).flat(), fresh };
  }
}

/** A dead account is not asked on every request. */
const FAILED_MS = 10_000;

async function refresh(entry: Entry, candidate: Candidate, field: string, asking: Visit): Promise<void> {
  const request = emptyMessage();
  const { errand, scene } = detached(asking);
  const inherited = { depth: 1, locks: [], routing: true, fresh: true };
  const visit = { ...inherited, errand, scene: { ...scene, method: 'GET', request }, rawParams: {} };
  try {
    entry.names = new Set((await itemsOf(candidate, request, visit)).map((item) => String(item[field])));
    entry.known = true;
    entry.failure = undefined;
  } catch (error) {
    entry.failure = Problem.from(error);
  }
  entry.freshUntil = Date.now() + (entry.failure ? FAILED_MS : FRESH_MS);
  entry.reading = undefined;
}
