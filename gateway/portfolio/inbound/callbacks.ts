import { randomBytes } from 'node:crypto';
import { emptyMessage } from '../../message/message.js';
import { scriptsOnly } from '../../message/stage.js';
import { buildStage } from '../../pipeline/stage.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import type { Tenants } from '../accounts/tenants.js';
import { takeTurn, tooOften } from '../allowance.js';
import type { Context, Feature, RouteHandler, RouteRequest } from '../feature.js';
import type { Syncs } from '../sync/syncs.js';
import { timeOf } from '../times.js';
import { hashOf } from '../users/tokens.js';
import { forgetting } from './forgetting.js';
import { createHints } from './hints.js';

const LONGEST_BODY = 64 * 1024;
const CALLS_A_MINUTE = 60;

/** A secret URL for each account, at which its vendor can say that something has happened. */
export function createCallbacks(context: Context, tenants: Tenants, syncs: Syncs): Feature {
  const { parts } = context;
  const { store } = parts;
  const hint = createHints(context, syncs);
  const readers = new Map(
    parts.plan.services.flatMap(({ name, callback }) =>
      callback === undefined ? [] : [[name, buildStage(scriptsOnly([callback]), parts)] as const],
    ),
  );

  const take: RouteHandler = async ({ params, body, visit }) => {
    const db = await store.open();
    const hash = hashOf(params.secret ?? '');
    const url = await db.selectFrom('callback_urls').selectAll().where('hash', '=', hash).executeTakeFirst();
    const account = url && (await tenants.get(url.tenant)).accounts.find(({ key }) => key === url.account_key);
    const read = account && readers.get(account.service.name);
    if (!account || !read) throw new Problem('not-found', 'No account has this callback URL.');
    const waitMs = await takeTurn(parts.rateLimits, `callbacks ${account.key}`, CALLS_A_MINUTE, 60_000);
    if (waitMs) throw tooOften(`A callback URL takes ${CALLS_A_MINUTE} calls a minute.`, waitMs);
    const text = JSON.stringify(body ?? {});
    if (text.length > LONGEST_BODY) throw new Problem('body-too-large', 'A callback may have 64 KB.');

    const meaning = await read({ ...emptyMessage(), body: text }, visit);
    if (JSON.parse(meaning.body ?? 'null')?.sync === true) await hint(account);
    await db.updateTable('callback_urls').set({ called_at: Date.now() }).where('hash', '=', hash).execute();
    return { status: 200 };
  };

  const make: RouteHandler = async (request) => {
    const { service, key, tenant } = accountOf(request);
    if (!readers.has(service.name))
      throw new Problem('not-supported', `${service.name} sends no callbacks.`, { extra: { vendor: service.name } });
    const secret = `cb_${randomBytes(24).toString('hex')}`;
    const fresh = { hash: hashOf(secret), created_at: Date.now(), called_at: null };
    await (await store.open())
      .insertInto('callback_urls')
      .values({ account_key: key, tenant, ...fresh })
      .onConflict((conflict) => conflict.column('account_key').doUpdateSet(fresh))
      .execute();
    const url = `${request.visit.scene.root}/callbacks/${secret}`;
    return { status: 201, body: { url, created_at: timeOf(fresh.created_at), called_at: null } };
  };

  const show: RouteHandler = async (request) => {
    const { tenant, key } = accountOf(request);
    const urls = (await store.open()).selectFrom('callback_urls').selectAll();
    const url = await urls.where((row) => row.and({ tenant, account_key: key })).executeTakeFirst();
    if (!url) throw new Problem('not-found', 'The account has no callback URL.');
    return { status: 200, body: { created_at: timeOf(url.created_at), called_at: timeOf(url.called_at) } };
  };

  const hooks = forgetting(store, ['callback_urls']);
  return {
    ...hooks,
    routes: {
      'POST /v1/callbacks/{secret}': take,
      'POST /v1/accounts/{account}/callback-url': make,
      'GET /v1/accounts/{account}/callback-url': show,
      async 'DELETE /v1/accounts/{account}/callback-url'(request) {
        await hooks.forgetAccount?.(accountOf(request));
        return { status: 204 };
      },
    },
    // Also where the URL was entered wrongly, and so matches no route.
    redact: (text) => text.replace(/(?<=\/callbacks\/)\S+|cb_[\da-f]{48}/gi, '[redacted]'),
  };
}

function accountOf({ tenant, params }: RouteRequest): Account {
  const account = tenant().accounts.find(({ id }) => id === params.account);
  if (!account) throw new Problem('unknown-account', `There is no account "${params.account}".`);
  return account;
}
