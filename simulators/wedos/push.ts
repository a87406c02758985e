import type { Dialect } from './dialect.js';
import { toDocument } from './notifications.js';
import type { WedosState } from './state.js';

/**
 * The HTTP channel: while `state.pushUrl` is set, posts the oldest notification until it is answered 200, and then the
 * next. Gives the function that stops it.
 */
export function startPushing(state: WedosState, dialect: Dialect, retryMs: number): () => void {
  const stopping = new AbortController();
  let busy = false;
  let retry: NodeJS.Timeout | undefined;

  const post = async (url: string, notify: object): Promise<number | undefined> => {
    const body = new URLSearchParams({ request: JSON.stringify({ notify }) });
    const answer = await fetch(url, { method: 'POST', body, redirect: 'manual', signal: stopping.signal });
    await answer.body?.cancel();
    return answer.status;
  };

  const pushAll = async (): Promise<void> => {
    busy = true;
    for (let [oldest] = state.notifications; oldest && state.pushUrl; [oldest] = state.notifications) {
      if ((await post(state.pushUrl, toDocument(oldest, dialect)).catch(() => undefined)) !== 200) {
        if (!stopping.signal.aborted) retry = setTimeout(pushAll, retryMs).unref();
        return;
      }
      state.notifications.shift();
    }
    busy = false;
  };

  state.onNotify = () => void (busy || pushAll());
  return () => {
    stopping.abort();
    clearTimeout(retry);
  };
}
