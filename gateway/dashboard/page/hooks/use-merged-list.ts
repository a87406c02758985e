import { useLayoutEffect, useRef } from 'preact/hooks';
import { Failure } from '../api/failure.js';
import type { AccountError, MergedList } from '../api/types.js';
import { useApp } from '../shell/app-context.js';
import { useRefresh } from './use-live.js';
import { type Loaded, useLoad } from './use-load.js';

/** All of a list over every account, kept up to date. It is empty, not a failure, when no account has answered. */
export function useMergedList<T extends { account: string; name: string }>(route: string): Loaded<MergedList<T>> {
  const { api, live, accounts } = useApp();
  const list = useLoad(async (): Promise<MergedList<T>> => {
    try {
      const all = await api.all<MergedList<T>>(route);
      // A sync between two pages can move an item from one to the next.
      return { ...all, items: [...new Map(all.items.map((item) => [`${item.account} ${item.name}`, item])).values()] };
    } catch (error) {
      const { code, document } = Failure.from(error);
      if (code !== 'no-account' && !(code === 'all-accounts-failed' && document.errors)) throw error;
      return { items: [], total: 0, errors: (document.errors as AccountError[] | undefined) ?? [] };
    }
  });
  useRefresh(live, ['sync-completed', 'event', 'job-finished'], list.reload);
  // A sync that was seen to end by polling, because the socket is down.
  const synced = accounts.data?.map(({ sync }) => sync?.synced_at).join();
  const before = useRef(synced);
  useLayoutEffect(() => {
    if (before.current !== undefined && !live.connected) void list.reload();
    before.current = synced;
  }, [synced]);
  return list;
}
