import { Webhook as Signer } from 'standardwebhooks';
import type { Vault } from '../../access/vault.js';
import { packageVersion } from '../../files/package-root.js';
import type { Database } from '../../state/store/store.js';
import { toEvent } from '../events/event.js';
import type { Context } from '../feature.js';
import { type Attempt, createPost } from './post.js';
import { type Delivery, findWebhook, placeOfSecret, removeWebhook, turnOff, type Webhook } from './rows.js';

export interface Courier {
  /** Signs and sends, once. */
  send(webhook: Webhook, event: { id: string }, signal?: AbortSignal): Promise<Attempt>;
  /** Sends what is due for one webhook, one at a time. After a while it stops, so that others get their turn. */
  deliverDue(tenant: string, id: string, signal: AbortSignal): Promise<void>;
}

const TURN_MS = 5000;
const GONE = 410;

export function createCourier({ config, parts }: Context, vault: Vault): Courier {
  const post = createPost(config.webhooks);
  const agent = `raml-bridge/${packageVersion()}`;

  const send: Courier['send'] = async (webhook, event, signal) => {
    const signer = new Signer(await vault.open(webhook.secret, placeOfSecret(webhook)));
    const [body, now] = [JSON.stringify(event), new Date()];
    const headers = {
      'content-type': 'application/json',
      'user-agent': agent,
      'webhook-id': event.id,
      'webhook-timestamp': String(Math.floor(now.getTime() / 1000)),
      'webhook-signature': signer.sign(event.id, now, body),
    };
    return post(webhook.url, headers, body, signal);
  };

  const attempt = async (db: Database, webhook: Webhook, delivery: Delivery, signal: AbortSignal): Promise<void> => {
    const { tenant, position, id, attempts } = delivery;
    const key = { tenant, webhook: webhook.id, id };
    const event = await db
      .selectFrom('events')
      .selectAll()
      .where((row) => row.and({ tenant, position }))
      .executeTakeFirst();
    const row = db.updateTable('webhook_deliveries').where((each) => each.and(key));
    if (!event || !webhook.enabled) {
      const error = event ? 'The webhook was turned off.' : 'The event is no longer kept.';
      await row.set({ status: 'failed', due_at: null, error }).execute();
      return;
    }
    const result = await send(webhook, toEvent(event), signal);
    const gone = result.response_status === GONE;
    const waitMs = result.error && !gone ? config.webhooks.retryMs[attempts] : undefined;
    const now = Date.now();
    const next = waitMs
      ? { due_at: now + waitMs }
      : { due_at: null, status: result.error ? ('failed' as const) : ('delivered' as const) };
    if (gone) await turnOff(db, webhook);
    await row.set({ ...result, ...next, attempts: attempts + 1, attempted_at: now }).execute();
  };

  return {
    send,
    async deliverDue(tenant, id, signal) {
      const db = await parts.store.open();
      const due = db
        .selectFrom('webhook_deliveries')
        .selectAll()
        .where((row) => row.and({ tenant, webhook: id }))
        .orderBy('due_at')
        .orderBy('position')
        .limit(1);
      for (const end = performance.now() + TURN_MS; performance.now() < end && !signal.aborted; ) {
        const delivery = await due.where('due_at', '<=', Date.now()).executeTakeFirst();
        if (!delivery) return;
        const webhook = await findWebhook(db, tenant, id);
        if (!webhook) return removeWebhook(db, tenant, id);
        await attempt(db, webhook, delivery, signal);
      }
    },
  };
}
