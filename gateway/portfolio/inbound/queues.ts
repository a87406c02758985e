import type { Caller } from '../../access/keys.js';
import type { Step } from '../../pipeline/stage.js';
import type { Account } from '../../upstream/accounts.js';
import type { AccountName, Tenants } from '../accounts/tenants.js';
import { callApi, readerFor } from '../call-api.js';
import type { Events } from '../events/events.js';
import { oldestKept } from '../events/retention.js';
import type { Context, Feature } from '../feature.js';
import { repeat } from '../repeat.js';
import type { SyncRun } from '../sync/context.js';
import type { Syncs } from '../sync/syncs.js';
import { forgetting } from './forgetting.js';
import type { Notification } from './notifications.js';
import { deleteThroughStore, listThroughStore } from './queue-steps.js';

const LIST = 'GET /v1/notifications';
const ACKNOWLEDGE = 'DELETE /v1/notifications/{id}';
const JOB = 'poll-queue';
/** The waits between the polls that follow a 202. After the last, each sync still polls. */
const POLL_MS = [3, 15, 60, 300, 900, 1800, 3600, 7200].map((seconds) => seconds * 1000);
/** Each costs two calls of the vendor's allowance. The rest waits for the next poll. */
const MOST_AT_ONCE = 100;

type Poll = AccountName & { round: number };

/** Empties the queues of the vendors that bind both notification routes, into the store. */
export function createQueues(context: Context, events: Events, tenants: Tenants, syncs: Syncs): Feature {
  const { config, parts, logger } = context;
  const { store, jobs, plan } = parts;
  const queue = { store, events, drainers: new WeakSet<Caller>() };
  const servicesOf = (name: string): string[] =>
    plan.routes.find(({ method, path }) => `${method} ${path}` === name)?.bindings.map(({ service }) => service) ?? [];
  const [listing, acknowledging] = [servicesOf(LIST), servicesOf(ACKNOWLEDGE)];
  const hasQueue = ({ service: { name } }: Account): boolean => listing.includes(name) && acknowledging.includes(name);

  /** Whether any work has ended. Listing stores, so nothing is acknowledged that is not on the disk. */
  const drain = async ({ tenant, account, signal }: SyncRun): Promise<boolean> => {
    const closed = (await store.open()).selectFrom('closed_queues').selectAll().where('until_at', '>', Date.now());
    if (await closed.where((row) => row.and({ tenant: tenant.id, account_key: account.key })).executeTakeFirst())
      return false;
    const caller: Caller = { ...readerFor(tenant), may: (_, [, resource]) => resource === 'notifications' };
    queue.drainers.add(caller);
    const input = { query: { account: account.id }, background: signal };
    const seen = new Map<string, Notification>();
    await parts.locks.withLock(`queue ${account.key}`, async () => {
      while (seen.size < MOST_AT_ONCE) {
        const { items } = (await callApi<{ items: Notification[] }>(parts, caller, LIST, input)).body;
        const unseen = items.filter(({ id }) => !seen.has(id));
        if (unseen.length === 0) return;
        for (const item of unseen) {
          await callApi(parts, caller, ACKNOWLEDGE, { ...input, params: { id: item.id } });
          seen.set(item.id, item);
        }
      }
    });
    return [...seen.values()].some(({ status }) => status !== 'pending');
  };
  const warn = ({ tenant, id }: AccountName, error: unknown): void =>
    logger.warn({ tenant, account: id, reason: String(error) }, "a vendor's queue was not emptied");

  const pollLater = async ({ tenant, id, key }: AccountName, round: number): Promise<void> => {
    const delayMs = POLL_MS[round];
    if (delayMs) await jobs.add(JOB, `${key} ${round}`, { tenant, id, key, round } satisfies Poll, { delayMs });
  };
  jobs.define<Poll>(JOB, {
    concurrency: 4,
    retryMs: [],
    async run(poll, { signal }) {
      const tenant = await tenants.get(poll.tenant);
      const account = tenant.accounts.find(({ key }) => key === poll.key);
      if (!account) return;
      await pollLater(poll, poll.round + 1);
      if (await drain({ tenant, account, signal })) await syncs.request(tenant.id, account.id);
    },
  });
  // The queue is optional at the vendor, so its failure is not the sync's.
  syncs.addStep(async (run) => {
    if (hasQueue(run.account)) await drain(run).catch((error) => run.signal.aborted || warn(run.account, error));
  });

  const pollAfter202 =
    (account: Account, next: Step): Step =>
    async (request, visit) => {
      const answer = await next(request, visit);
      // The order was made, so its answer must not be lost over this.
      if (answer.status === 202) await pollLater(account, 0).catch((error) => warn(account, error));
      return answer;
    };

  const dropOld = async (): Promise<void> => {
    const db = await store.open();
    await db.deleteFrom('notifications').where('stored_at', '<', oldestKept(config.events)).execute();
  };
  const { start, close } = repeat('dropping old notifications', 3_600_000, dropOld, logger);

  return {
    start,
    close,
    around({ method, path }, account, next) {
      if (!hasQueue(account)) return next;
      if (`${method} ${path}` === LIST) return listThroughStore(queue, account, next);
      if (`${method} ${path}` === ACKNOWLEDGE) return deleteThroughStore(queue, account, next);
      return method === 'GET' ? next : pollAfter202(account, next);
    },
    ...forgetting(store, ['notifications', 'closed_queues']),
  };
}
