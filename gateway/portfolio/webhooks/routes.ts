import { randomBytes, randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Vault } from '../../access/vault.js';
import { Problem } from '../../problems.js';
import { takeTurn, tooOften } from '../allowance.js';
import { EVENT_TYPES } from '../events/event.js';
import { requireEventScope } from '../events/scopes.js';
import type { Context, RouteHandler, RouteRequest } from '../feature.js';
import { answerPage, readPage } from '../paging.js';
import { readBody, readQuery } from '../read-input.js';
import { timeOf } from '../times.js';
import type { Courier } from './deliver.js';
import { type Delivery, findWebhook, placeOfSecret, removeWebhook, type Webhook } from './rows.js';
import { addressIn, NOT_PUBLIC, targetGuard } from './targets.js';

const MOST_WEBHOOKS = 20;
const TESTS_A_MINUTE = 10;
const FILTER = z.object({ status: z.enum(['pending', 'delivered', 'failed']).optional() });

export type WebhookRoutes = Record<
  'list' | 'create' | 'read' | 'change' | 'remove' | 'test' | 'deliveries',
  RouteHandler
>;

export function createRoutes({ config, parts }: Context, vault: Vault, courier: Courier): WebhookRoutes {
  const fields = z.object({
    url: targetUrl(targetGuard(config.webhooks.allow)),
    types: z
      .array(z.enum(EVENT_TYPES))
      .min(1, 'must name a type, or be null for all')
      .nullable()
      .transform((types) => types && JSON.stringify([...new Set(types)]))
      .optional(),
    enabled: z
      .boolean()
      .transform((on) => (on ? 1 : 0))
      .optional(),
  });
  const changes = fields.partial();

  const allOf = async (tenant: string): Promise<Webhook[]> => {
    const all = (await parts.store.open()).selectFrom('webhooks').selectAll().where('tenant', '=', tenant);
    return all.orderBy('created_at').orderBy('id').execute();
  };
  const named = async ({ tenant, params: { id = '' } }: RouteRequest): Promise<Webhook> => {
    const webhook = await findWebhook(await parts.store.open(), tenant().id, id);
    if (!webhook) throw new Problem('not-found', 'There is no such webhook.');
    return webhook;
  };
  const show = ({ id, url, types, enabled, created_at }: Webhook, { visit }: RouteRequest) => ({
    id,
    url,
    types: types && JSON.parse(types),
    enabled: enabled === 1,
    created_at: timeOf(created_at),
    href: `${visit.scene.root}/webhooks/${id}`,
  });

  return {
    async list(request) {
      const shown = (await allOf(request.tenant().id)).map((webhook) => show(webhook, request));
      return answerPage(request, shown);
    },
    read: async (request) => ({ status: 200, body: show(await named(request), request) }),

    async create(request) {
      requireEventScope(request.caller());
      const { url, types = null, enabled = 1 } = readBody(request, fields);
      const owner = { id: randomUUID(), tenant: request.tenant().id };
      const secret = `whsec_${randomBytes(32).toString('base64')}`;
      const sealed = await vault.seal(secret, placeOfSecret(owner));
      const webhook: Webhook = { ...owner, url, types, enabled, secret: sealed, created_at: Date.now() };
      await parts.locks.withLock(`webhooks ${owner.tenant}`, async () => {
        if ((await allOf(owner.tenant)).length >= MOST_WEBHOOKS)
          throw new Problem('conflict', `There are ${MOST_WEBHOOKS} webhooks already. Delete one first.`);
        await (await parts.store.open()).insertInto('webhooks').values(webhook).execute();
      });
      return { status: 201, body: { ...show(webhook, request), secret } };
    },

    async change(request) {
      requireEventScope(request.caller());
      const { tenant, id } = await named(request);
      const row = (await parts.store.open()).updateTable('webhooks').where((each) => each.and({ tenant, id }));
      await row.set({ ...readBody(request, changes), tenant }).execute();
      return { status: 200, body: show(await named(request), request) };
    },

    async remove(request) {
      const { tenant, id } = await named(request);
      await removeWebhook(await parts.store.open(), tenant, id);
      return { status: 204 };
    },

    async test(request) {
      const webhook = await named(request);
      const { tenant } = webhook;
      const waitMs = await takeTurn(parts.rateLimits, `webhook tests ${tenant}`, TESTS_A_MINUTE, 60_000);
      if (waitMs) throw tooOften(`At most ${TESTS_A_MINUTE} tests are sent in a minute.`, waitMs);
      const [id, type, now] = [`test_${randomBytes(14).toString('hex')}`, 'webhook.test', Date.now()];
      const event = { id, type, account: null, domain: null, at: timeOf(now), data: {} };
      const result = await courier.send(webhook, event);
      const delivery: Delivery = {
        ...{ webhook: webhook.id, id, tenant, position: 0, type, attempts: 1 },
        ...{ created_at: now, attempted_at: now, due_at: null, ...result },
        status: result.error ? 'failed' : 'delivered',
      };
      await (await parts.store.open()).insertInto('webhook_deliveries').values(delivery).execute();
      return { status: 200, body: showDelivery(delivery) };
    },

    async deliveries(request) {
      const { tenant, id } = await named(request);
      const { limit, offset, answer } = readPage(request);
      const filter = { ...readQuery(request, FILTER), tenant, webhook: id };
      const found = (await parts.store.open()).selectFrom('webhook_deliveries').where((row) => row.and(filter));
      const newest = found.selectAll().orderBy('created_at', 'desc').orderBy('position', 'desc');
      const { total } = await found.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
      return answer((await newest.limit(limit).offset(offset).execute()).map(showDelivery), total);
    },
  };
}

function showDelivery({ created_at, attempted_at, due_at, ...rest }: Delivery): object {
  return {
    ...rest,
    created_at: timeOf(created_at),
    attempted_at: timeOf(attempted_at),
    next_attempt_at: timeOf(due_at),
  };
}

/** What a name stands for can change, so it is judged at each delivery. This only refuses early what is plain to see. */
function targetUrl(mayReach: (address: string) => boolean) {
  const isReachable = (url: URL): boolean => {
    if (/(?:^|\.)localhost\.?$/.test(url.hostname)) return mayReach('127.0.0.1') || mayReach('::1');
    const address = addressIn(url);
    return address === undefined || mayReach(address);
  };
  return z
    .string()
    .trim()
    .max(2000)
    .refine((text) => /^https?:\/\//i.test(text) && URL.canParse(text), 'must be an http:// or https:// URL')
    .transform((text) => new URL(text))
    .refine(({ username, password }) => username + password === '', 'must have no user or password in it')
    .refine(isReachable, NOT_PUBLIC)
    .transform(({ href }) => href.replace(/#.*/, ''));
}
