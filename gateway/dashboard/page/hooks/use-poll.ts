import { useLayoutEffect } from 'preact/hooks';

const EVERY_MS = 2000;

/** For work that is under way. The socket tells sooner, but it may be down or lose a message. */
export function usePoll(active: boolean, reload: () => unknown): void {
  useLayoutEffect(() => {
    if (!active) return;
    const timer = setInterval(() => document.hidden || reload(), EVERY_MS);
    return () => clearInterval(timer);
  }, [active]);
}
