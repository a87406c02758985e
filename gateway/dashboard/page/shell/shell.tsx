import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { List } from '../api/client.js';
import type { Account, User, Vendor } from '../api/types.js';
import { useMessages, useRefresh } from '../hooks/use-live.js';
import { useLoad } from '../hooks/use-load.js';
import { usePlace } from '../hooks/use-place.js';
import { usePoll } from '../hooks/use-poll.js';
import { AppContext, type Services } from './app-context.js';
import { Section } from './sections.js';
import { type LinkState, Sidebar } from './sidebar.js';
import { useToasts } from './toasts.js';

interface Props {
  services: Services;
  user: User;
  checkSession(): unknown;
  signOut(): Promise<void>;
}

export function Shell({ services, user, checkSession, signOut }: Props): VNode {
  const { api, live } = services;
  const place = usePlace();
  const { toast, toasts } = useToasts();
  const [link, setLink] = useState<LinkState>('connecting');
  const vendors = useLoad(async () => (await api.all<List<Vendor>>('/vendors')).items);
  const accounts = useLoad(async () => (await api.all<List<Account>>('/accounts')).items);

  useRefresh(live, ['sync-started', 'sync-completed', 'event'], accounts.reload);
  usePoll(accounts.data?.some(({ sync }) => sync?.status === 'pending') ?? false, accounts.reload);
  useMessages(live, ({ type }) => {
    if (type === 'connected' || type === 'disconnected') setLink(type);
    if (type === 'connected' && vendors.failure) void vendors.reload();
    // A socket cannot tell why it was refused.
    if (type === 'disconnected') checkSession();
  });
  useLayoutEffect(() => {
    live.open();
    return () => live.close();
  }, []);

  const page = `${place.section}/${place.item}`;
  const main = useRef<HTMLElement>(null);
  const toContent = () => main.current?.querySelector('h1')?.focus();
  const shown = useRef(page);
  useLayoutEffect(() => {
    if (shown.current === page) return;
    shown.current = page;
    toContent();
    scrollTo(0, 0);
  }, [page]);

  return (
    <AppContext.Provider value={{ ...services, user, toast, vendors, accounts }}>
      <div class="shell">
        <button type="button" class="button skip" onClick={toContent}>
          Skip to the content
        </button>
        <Sidebar section={place.section} link={link} signOut={signOut} />
        <main ref={main} class="stack">
          <Section key={page} place={place} />
        </main>
      </div>
      {toasts}
    </AppContext.Provider>
  );
}
