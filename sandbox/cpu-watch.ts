const FIRST_CHECK_MS = 10;
const CHECK_MS = 20;

/**
 * Says when a run on another thread has used up its processor time. An isolate tells its own only once it
 * has stopped, and the clock on the wall would fail innocent scripts on a loaded machine. So each run is
 * charged an equal share of what the whole process has used since it began.
 */
export class CpuWatch {
  #running = 0;

  /** Gives the function to call when the run is over. */
  watch(budgetMs: number, onOverrun: () => void): () => void {
    let started: NodeJS.CpuUsage | undefined;
    let over = false;
    const check = (): void => {
      if (over) return;
      started ??= process.cpuUsage();
      const { user, system } = process.cpuUsage(started);
      if ((user + system) / 1000 / this.#running >= budgetMs) onOverrun();
      else timer = setTimeout(checkSoon, CHECK_MS);
    };
    // A run that ended while the event loop was held up is heard from first.
    const checkSoon = (): void => void setImmediate(check);
    // Asking for the process's time costs more than most runs do, so the count begins at the first check.
    let timer = setTimeout(checkSoon, FIRST_CHECK_MS);
    this.#running++;

    return () => {
      if (!over) this.#running--;
      over = true;
      clearTimeout(timer);
    };
  }
}
