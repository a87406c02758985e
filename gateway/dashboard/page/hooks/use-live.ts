import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Live, LiveMessage } from '../api/live.js';

const GATHER_MS = 250;

export function useMessages(live: Live, listener: (message: LiveMessage) => void): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => live.listen((message) => latest.current(message)), [live]);
}

/** Reloads after messages of these types and after a break in the connection. A burst of them makes one reload. */
export function useRefresh(live: Live, types: string[], reload: () => unknown): void {
  const timer = useRef<number | undefined>(undefined);
  useLayoutEffect(() => () => clearTimeout(timer.current), []);
  useMessages(live, ({ type }) => {
    if (type !== 'connected' && !types.includes(type)) return;
    timer.current ??= setTimeout(() => {
      timer.current = undefined;
      reload();
    }, GATHER_MS);
  });
}
