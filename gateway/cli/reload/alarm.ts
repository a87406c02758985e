import { type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';

/** Cuts a wait between two looks at the files short. It only saves time: a change that it misses is found by the next look. */
export class Alarm {
  #watchers: FSWatcher[] = [];
  #wake?: () => void;

  /** Rings when the system says that one of these has changed. It listens to their folders, which outlast a save by rename. */
  listenAround(paths: string[]): void {
    for (const watcher of this.#watchers) watcher.close();
    const wanted = new Set(paths);
    this.#watchers = [...new Set(paths.map(dirname))].flatMap((folder) => {
      try {
        return watch(folder, (_, name) => name && wanted.has(join(folder, name)) && this.ring()).on('error', () => {});
      } catch {
        return [];
      }
    });
  }

  ring(): void {
    this.#wake?.();
  }

  sleep(ms: number): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }
}
