import { type Api, path, type Query } from '../api/client.js';
import { Failure } from '../api/failure.js';
import type { RecordList, RecordSet, Zone, ZonePlan } from '../api/types.js';
import { type Draft, keyOf, sameSet } from './draft.js';

/** A dry run, with the request that gave it. */
export interface Review {
  plan: ZonePlan;
  items: Partial<RecordSet>[];
  prune: boolean;
  /** The edited sets that someone else has changed since the user saw them. */
  overtaken: string[];
  /** What applying it takes `force` for. */
  risks: string[];
}

/** Short enough for a proxy on the way, and for progress to be shown. */
const ROUND_SECONDS = 15;
const PLAN_TRIES = 3;

/** Plans a draft, and applies exactly a plan. */
export class ZoneWriter {
  readonly #api: Api;
  readonly #zone: Zone;
  readonly #stages: boolean;

  constructor(api: Api, zone: Zone, stages: boolean) {
    this.#api = api;
    this.#zone = zone;
    this.#stages = stages;
  }

  read(fresh = false): Promise<RecordList> {
    const headers = fresh ? { 'cache-control': 'no-cache' } : undefined;
    return this.#send('GET', '/records', { headers });
  }

  /**
   * Only the edited sets are sent, unless one is to go: that takes pruning, and so the rest of the zone as it is now.
   * A plan that touches any other set means that the zone moved in between, and is never offered.
   */
  async plan(draft: Draft): Promise<Review> {
    const edits = Object.values(draft);
    const prune = edits.some(({ wanted }) => !wanted);
    const edited = edits.flatMap(({ name, type, wanted }) => (wanted ? [{ name, type, ...wanted }] : []));

    for (let tries = 0; tries < PLAN_TRIES; tries++) {
      const others = prune ? (await this.read(true)).items.filter((set) => !draft[keyOf(set)]) : [];
      const items = [...edited, ...others];
      const plan = await this.#put(items, { prune, dry_run: true });
      if (prune && plan.changes.some((change) => !draft[keyOf(change)])) continue;

      const overtaken = plan.changes
        .filter((change) => !sameSet(draft[keyOf(change)]?.seen, change.before ?? undefined))
        .map(keyOf);
      const risks = plan.needs_force ?? [];
      return {
        plan,
        items,
        prune,
        overtaken,
        risks: risks.length > 0 ? [...risks, ...(await this.#pendingRisk())] : risks,
      };
    }
    throw new Error(
      'The zone keeps changing, so no safe plan could be made. Nothing was changed. Try again in a moment.',
    );
  }

  /** Goes on round after round. `onProgress` gets the number of changes that are made. */
  async apply({ plan, items, prune }: Review, force: boolean, onProgress: (made: number) => void): Promise<void> {
    let { checksum } = plan;
    for (;;) {
      const { remaining = [], resume_checksum } = await this.#put(items, {
        prune,
        checksum,
        force,
        time_limit: ROUND_SECONDS,
      });
      if (remaining.length === 0) return;
      onProgress(plan.changes.length - remaining.length);
      if (!resume_checksum)
        throw new Failure(409, { code: 'zone-changed', detail: 'The zone was changed by someone else.' });
      checksum = resume_checksum;
    }
  }

  /** `force` goes past every guard at once, so one that the dry run does not list has to be told too. */
  async #pendingRisk(): Promise<string[]> {
    const waiting = this.#stages && (await this.#send<{ pending: boolean }>('GET', '/pending', {})).pending;
    return waiting ? ['The zone has other unpublished edits, which this may publish too.'] : [];
  }

  #put(items: Review['items'], query: Query): Promise<ZonePlan> {
    return this.#send<ZonePlan>('PUT', '/records', { query, body: { items } }).catch((error) => {
      const { status, document } = Failure.from(error);
      // The user knows sets by name, and has not seen the request.
      const nameOf = (place: string, index: string) => {
        const item = items[Number(index)];
        return item ? `${item.name} ${item.type}` : place;
      };
      throw new Failure(status, {
        ...document,
        detail: document.detail.replace(/^items\[(\d+)\](?: \([^)]*\))?/, nameOf),
      });
    });
  }

  #send<T>(method: string, tail: string, options: Parameters<Api['send']>[2]): Promise<T> {
    const { name, account } = this.#zone;
    return this.#api.send(method, path`/zones/${name}` + tail, { ...options, query: { ...options?.query, account } });
  }
}
