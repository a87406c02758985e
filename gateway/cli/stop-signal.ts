/** One Ctrl-C arrives from the terminal and again from each parent that passes signals on. */
export const SAME_PRESS_MS = 1000;

/** Resolves at SIGTERM or SIGINT. A later Ctrl-C means that the user will not wait, and exits at once. */
export function stopSignal(): Promise<void> {
  let first: number | undefined;
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT']) {
      process.on(signal, () => {
        first ??= performance.now();
        if (signal === 'SIGINT' && performance.now() - first > SAME_PRESS_MS) process.exit(130);
        resolve();
      });
    }
  });
}
