import type { Database } from '../../state/store/store.js';
import type { Context, Feature } from '../feature.js';
import { repeat } from '../repeat.js';
import { announce, type Outlet } from './announce.js';
import { append } from './append.js';
import { type PublicEvent, type Typed, toEvent } from './event.js';
import { dropOldEvents, forgetEvents } from './retention.js';

export type NewEvent = Typed & {
  /** The account's id. */
  account?: string;
  /** The domain or zone. */
  domain?: string;
  /** Makes a repeat a no-op. It need only be unique for this tenant, account and type. */
  once?: string;
};

/** As spec/lib/events.raml documents them. */
export interface SocketMessage {
  type: 'sync-started' | 'sync-completed' | 'bulk-progress';
  [field: string]: unknown;
}

export type Pushed = SocketMessage | { type: 'event'; event: PublicEvent };

export interface Events {
  /** Stores the event, in the caller's transaction if one is given. Once that is committed it is pushed and delivered. */
  emit(tenantId: string, event: NewEvent, trx?: Database): Promise<void>;
  /** Only tells the tenant's open sockets, on any node. It never rejects. */
  push(tenantId: string, message: SocketMessage): Promise<void>;
  /** Hears what is pushed for a tenant. Gives the function that ends it. */
  listen(tenantId: string, listener: (messages: Pushed[]) => void): () => void;
  /** Before the start. */
  addOutlet(outlet: Outlet): void;
}

/** For what another process stored, or a node left behind when it died. */
const SWEEP_MS = 1000;
const RETENTION_MS = 3_600_000;

export function createEvents({ config, parts: { store, bus }, logger }: Context): Events & Feature {
  const push = (tenant: string, messages: Pushed[]): Promise<void> =>
    bus.publish(`sockets ${tenant}`, JSON.stringify(messages));
  const outlets: Outlet[] = [
    {
      accepted: (tenant, rows) =>
        push(
          tenant,
          rows.map((row) => ({ type: 'event', event: toEvent(row) })),
        ),
    },
  ];
  const woken = new Set<string>();
  const announceAll = async (signal: AbortSignal): Promise<void> => {
    const tenants = [...woken];
    woken.clear();
    await announce(await store.open(), tenants, outlets, signal);
  };
  const dropOld = async (signal: AbortSignal): Promise<void> =>
    dropOldEvents(await store.open(), config.events, signal);
  const announcer = repeat('announcing events', SWEEP_MS, announceAll, logger);
  const retention = repeat('dropping old events', RETENTION_MS, dropOld, logger);

  return {
    async emit(tenant, event, trx) {
      const isNew = trx?.isTransaction
        ? await append(trx, tenant, event)
        : await (await store.open()).transaction().execute((own) => append(own, tenant, event));
      if (!isNew) return;
      woken.add(tenant);
      announcer.wake();
    },
    push: (tenant, message) => push(tenant, [message]),
    listen: (tenant, listener) => bus.subscribe(`sockets ${tenant}`, (text) => listener(JSON.parse(text))),
    addOutlet: (outlet) => void outlets.push(outlet),

    routes: {
      'GET /v1/events': async (request) => (await import('./list-events.js')).listEvents(await store.open(), request),
    },
    start() {
      announcer.start();
      retention.start();
    },
    close: async () => void (await Promise.all([announcer.close(), retention.close()])),
    forgetTenant: async (tenant) => forgetEvents(await store.open(), { tenant }),
    forgetAccount: async ({ tenant, id }) => forgetEvents(await store.open(), { tenant, account: id }),
  };
}
