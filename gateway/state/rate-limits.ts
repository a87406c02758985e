/** At most `limit` places in any `perMs`. */
export interface Window {
  key: string;
  limit: number;
  perMs: number;
  /** Most requests give their place in it back when they are over. */
  lent: boolean;
}

export interface Admission {
  /** Call it once, when the request is over. The windows that are named get their places back. */
  settle(unused: Window[]): Promise<void>;
}

export interface Refusal {
  waitMs: number;
  /** The wait if the requests that are still out give their lent places back. */
  leastMs: number;
}

export interface RateLimits {
  /** Takes a place in every window, or in none. It is refused too while `pauseKey` is paused. */
  admit(pauseKey: string, windows: Window[]): Promise<Admission | Refusal>;
  /** Never shortens a pause. */
  pause(pauseKey: string, ms: number): Promise<void>;
}

interface Place {
  /** The service may count a request at any moment until it is over, so that is when its time starts. */
  overAt?: number;
}

const FEW_WINDOWS = 1000;

/** Without a copy, so that a flood of refusals costs no more under a high limit than under a low one. */
function firstOver(places: Set<Place>): number | undefined {
  for (const { overAt } of places) if (overAt) return overAt;
  return undefined;
}

export function createMemoryRateLimits(): RateLimits {
  const taken = new Map<string, { window: Window; places: Set<Place> }>();
  const pausedUntil = new Map<string, number>();

  let sweepAtSize = FEW_WINDOWS;

  const placesOf = (window: Window, now: number): Set<Place> => {
    const { key, perMs } = window;
    if (!taken.has(key)) taken.set(key, { window, places: new Set() });
    const { places } = taken.get(key) as { places: Set<Place> };
    for (const place of places) {
      if (place.overAt === undefined) continue;
      if (place.overAt + perMs > now) break;
      places.delete(place);
    }
    return places;
  };

  /** Forgets the accounts that have been idle for their whole window. */
  const sweep = (now: number): void => {
    for (const [key, { window }] of taken) if (placesOf(window, now).size === 0) taken.delete(key);
    for (const [key, until] of pausedUntil) if (until <= now) pausedUntil.delete(key);
    sweepAtSize = Math.max(FEW_WINDOWS, 2 * taken.size);
  };

  return {
    async admit(pauseKey, windows) {
      const now = Date.now();
      if (taken.size >= sweepAtSize) sweep(now);
      const pauseMs = (pausedUntil.get(pauseKey) ?? 0) - now;
      if (pauseMs > 0) return { waitMs: pauseMs, leastMs: pauseMs };
      const full = windows.filter((window) => placesOf(window, now).size >= window.limit);
      if (full.length > 0) {
        const waits = full.map((window) => {
          const places = placesOf(window, now);
          const ms = (firstOver(places) ?? now) + window.perMs - now;
          return { ms, least: window.lent && [...places].some(({ overAt }) => overAt === undefined) ? 0 : ms };
        });
        return {
          waitMs: Math.max(...waits.map(({ ms }) => ms)),
          leastMs: Math.max(...waits.map(({ least }) => least)),
        };
      }

      const place: Place = {};
      for (const window of windows) placesOf(window, now).add(place);
      return {
        async settle(unused) {
          place.overAt = Date.now();
          for (const window of windows) {
            const places = taken.get(window.key)?.places;
            places?.delete(place);
            // Added again, so that the places that are over stand in the order in which they end.
            if (!unused.includes(window)) places?.add(place);
          }
        },
      };
    },

    async pause(pauseKey, ms) {
      pausedUntil.set(pauseKey, Math.max(pausedUntil.get(pauseKey) ?? 0, Date.now() + ms));
    },
  };
}
