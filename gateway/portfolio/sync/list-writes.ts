import { isSuccess, type Message } from '../../message/message.js';
import { PENDING_MS } from '../../pipeline/cache.js';
import type { Step } from '../../pipeline/stage.js';
import type { Route } from '../../plan/route.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import { watchEffects } from '../../upstream/turned-away.js';
import { MINUTE } from '../times.js';
import { ownerOf, type SyncContext } from './context.js';
import { putItem, removeItem } from './list-changes.js';
import { editList, factsOf, type Item, type ListCopy, type ListKind } from './list-copy.js';
import { syncBy } from './states.js';

/** A write that succeeded. */
interface Written {
  name: string;
  /** It was a 202. */
  pending: boolean;
  body: Partial<Item> & { operation?: unknown };
  now: number;
}

/** What each write's own answer tells about a list, so that the stored one shows it even if the vendor then fails. */
const EFFECTS: Record<string, (copy: ListCopy, written: Written) => void> = {
  'domains: POST /v1/domains'(copy, { name, pending, body, now }) {
    if (pending) copy.orders.set(name, { command: 'register', at: now, operation: referenceIn(body) });
    else if (!copy.items.has(name)) putItem(copy, { name, ...factsOf({ ...body, name }) }, now);
  },
  'domains: PATCH /v1/domains/{domain}'(copy, { name, pending, body: { auto_renew }, now }) {
    const item = copy.items.get(name);
    if (item && !pending && typeof auto_renew === 'boolean') putItem(copy, { ...item, auto_renew }, now);
  },
  'domains: POST /v1/domains/{domain}/renewals'(copy, { name, pending, body, now }) {
    const item = copy.items.get(name);
    if (!item) return;
    const { expires_at } = body;
    if (pending) {
      copy.orders.set(name, { command: 'renew', at: now, operation: referenceIn(body), expires_at: item.expires_at });
    } else if (expires_at) {
      const revived = item.status === 'expired' && Date.parse(expires_at) > now;
      putItem(copy, { ...item, expires_at, status: revived ? 'active' : item.status }, now);
    }
  },
  'zones: POST /v1/zones': (copy, { name, now }) => putItem(copy, { name }, now),
  'zones: DELETE /v1/zones/{zone}': (copy, { name }) => removeItem(copy, name),
};

/** Makes the next read of these lists ask the vendor, and a read that is under way count for nothing. */
export function watchListWrite(
  context: SyncContext,
  route: Route,
  kinds: ListKind[],
  account: Account,
  next: Step,
): Step {
  const { parts, logger } = context;

  /** It comes first, so that neither a node that dies nor a store that is down can hide a write that was made. */
  const announce = async (): Promise<void> => {
    if (!parts.store.exists()) return;
    try {
      await (await parts.store.open())
        .updateTable('synced_lists')
        .set((row) => ({ writes: row('writes', '+', 1) }))
        .where((row) => row.and(ownerOf(account)))
        .where('kind', 'in', kinds)
        .execute();
    } catch (error) {
      const detail = "The gateway's database cannot be used. Nothing was changed.";
      throw new Problem('store-unavailable', detail, { reason: String(error) });
    }
  };

  const record = async (name: string | undefined, answer: Message | undefined): Promise<void> => {
    const now = Date.now();
    const pending = answer?.status === 202;
    const made = answer !== undefined && isSuccess(answer.status) && name !== undefined;
    // With no answer, the vendor may still be working on it.
    const settledAt = pending ? now + PENDING_MS : answer ? 0 : now + account.timeoutMs;
    for (const kind of kinds) {
      await editList(context, account, kind, (copy) => {
        copy.row.writes++;
        copy.row.settled_at = Math.max(copy.row.settled_at, settledAt);
        if (!made) return;
        if (copy.items.has(name) && (kind === 'zones' || route.method === 'DELETE')) copy.touched.set(name, true);
        const body = Object(JSON.parse(answer.body ?? '{}'));
        EFFECTS[`${kind}: ${route.method} ${route.path}`]?.(copy, { name, pending, body, now });
      });
    }
    const db = await parts.store.open();
    if (made && route.path === '/v1/zones/{zone}') {
      const place = { ...ownerOf(account), zone: name };
      await db
        .deleteFrom('synced_zones')
        .where((row) => row.and(place))
        .execute();
    }
    await syncBy(db, ownerOf(account), now + MINUTE);
  };

  return async (request, visit) => {
    await announce();
    const { domain, zone } = visit.scene.request.params;
    const isCreation = route.path === '/v1/domains' || route.path === '/v1/zones';
    const name: string | undefined = domain ?? zone ?? (isCreation ? JSON.parse(request.body ?? '{}').name : undefined);
    const hadEffect = watchEffects(visit.errand);
    let answer: Message | undefined;
    try {
      answer = await next(request, visit);
      return answer;
    } catch (error) {
      const { status } = Problem.from(error);
      if (status < 500) answer = { ...request, status };
      throw error;
    } finally {
      if (hadEffect() || (answer && isSuccess(answer.status)))
        await record(name, answer).catch((error) => logger.warn({ reason: String(error) }, 'a write was not noted'));
    }
  };
}

function referenceIn({ operation }: Written['body']): string | undefined {
  return operation === undefined || operation === null ? undefined : String(operation);
}
