import type { Database } from '../../state/store/store.js';
import type { Context, Feature } from '../feature.js';
import { append } from './append.js';
import type { Typed } from './event.js';

export type NewEvent = Typed & {
  /** The account's id. */
  account?: string;
  /** The domain or zone. */
  domain?: string;
  /** Makes a repeat a no-op. It need only be unique for this tenant, account, domain and type. */
  once?: string;
};

/** As spec/lib/events.raml documents them. */
export interface SocketMessage {
  type: 'sync-started' | 'sync-completed' | 'bulk-progress';
  [field: string]: unknown;
}

export interface Events {
  /** Stores the event, in the caller's transaction if one is given. Once that is committed it is pushed and delivered. */
  emit(tenantId: string, event: NewEvent, trx?: Database): Promise<void>;
  /** Only tells the tenant's open sockets, on any node. It never rejects. */
  push(tenantId: string, message: SocketMessage): Promise<void>;
}

export function createEvents({ parts, logger }: Context): Events & Feature {
  return {
    async emit(tenantId, event, trx) {
      if (trx?.isTransaction) await append(trx, tenantId, event);
      else await (await parts.store.open()).transaction().execute((own) => append(own, tenantId, event));
    },
    async push(tenantId, message) {
      await parts.bus
        .publish(`sockets ${tenantId}`, JSON.stringify(message))
        .catch((error) => logger.warn({ reason: String(error) }, 'sockets could not be told'));
    },
  };
}
