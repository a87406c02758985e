import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { ABSENT, digest, fingerprint } from '../../compile/cache/fingerprint.js';
import type { Found } from './read-again.js';

const REST_MS = 10;
/** A save can take several steps, between which the file is gone or empty. An empty config is valid, and has no keys. */
const MID_SAVE = [ABSENT, digest('')];
const MID_SAVE_MS = 500;

/** Some file systems keep times no finer, so a file that is younger can change again without its times showing it. */
const COARSEST_MS = 2000;

/**
 * Tells which files and folders are no longer as a reading found them. It goes by path and content, not by events:
 * those lose a file that is saved by rename, or swapped by a link, and do not cross into a container or over a network.
 */
export class WatchedFiles {
  #found = new Map<string, string>();
  readonly #known = new Map<string, { stamp: string; fingerprint: string }>();

  /** Reads until no file has changed under the reading. Its inputs are those that are watched from then on. */
  async readWhole(read: () => Promise<Found>): Promise<Found> {
    for (;;) {
      const found = await read();
      this.#found = new Map(found.inputs);
      for (const path of this.#known.keys()) if (!this.#found.has(path)) this.#known.delete(path);
      if (!(await this.changed())) return found;
    }
  }

  /** If so, it answers once they have come to rest. */
  async changed(): Promise<boolean> {
    let changes = this.#changes();
    for (let since = performance.now(); changes.size > 0; ) {
      await sleep(REST_MS);
      const before = changes;
      changes = this.#changes();
      const midSave = [...changes.values()].some((each) => MID_SAVE.includes(each));
      if (!isDeepStrictEqual(changes, before)) since = performance.now();
      else if (!midSave || performance.now() - since > MID_SAVE_MS) return true;
    }
    return false;
  }

  #changes(): Map<string, string> {
    const now = [...this.#found.keys()].map((path) => [path, this.#fingerprint(path)] as const);
    return new Map(now.filter(([path, each]) => each !== this.#found.get(path)));
  }

  #fingerprint(path: string): string {
    const stamp = stampOf(path);
    const known = this.#known.get(path);
    if (known && known.stamp === stamp) return known.fingerprint;
    const now = fingerprint(path);
    if (stamp !== undefined) this.#known.set(path, { stamp, fingerprint: now });
    return now;
  }
}

/** Undefined if only the content can tell. */
function stampOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeMs, ctimeMs } = statSync(path);
    return Math.abs(Date.now() - ctimeMs) < COARSEST_MS ? undefined : [dev, ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return undefined;
  }
}
