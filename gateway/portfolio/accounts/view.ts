import { CONFIG_TENANT } from '../../access/tenant.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import type { Account } from '../../upstream/accounts.js';
import type { SyncState } from '../sync/states.js';
import type { Services } from './services.js';
import { byAge, whyUnusable } from './stored-account.js';

/** `Account` in spec/lib/accounts.raml. */
export interface AccountView extends Pick<AccountRow, 'id' | 'vendor' | 'auth'> {
  sandbox: boolean;
  zones: string[];
  status: 'ok' | 'needs_attention';
  problem: string | null;
  sync: SyncState | undefined;
  href: string;
}

type Facts = Omit<AccountView, 'status' | 'sync' | 'href'> & { key: string };

/** All of a tenant's accounts, also those that cannot be used. */
export async function viewAccounts(tenant: string, services: Services): Promise<AccountView[]> {
  const { parts } = services.context;
  const all =
    tenant === CONFIG_TENANT ? parts.configTenant.accounts.map(configured) : await storedFacts(tenant, services);
  const problems = await problemsOf(tenant, services);
  const syncs = await services.syncs.stateOf(all.map(({ id, key }) => ({ tenant, id, key })));
  return all.map(({ key, problem: unusable, ...facts }, index) => {
    const problem = unusable ?? problems.get(key) ?? null;
    const href = `${parts.publicUrl()}/v1/accounts/${encodeURIComponent(facts.id)}`;
    return { ...facts, status: problem === null ? 'ok' : 'needs_attention', problem, sync: syncs[index], href };
  });
}

function configured({ key, id, service, sandbox, pins }: Account): Facts {
  return { key, id, vendor: service.name, sandbox, auth: 'credentials', zones: pins, problem: null };
}

async function storedFacts(tenant: string, { rows, tenants, context }: Services): Promise<Facts[]> {
  const stored = (await rows.list(tenant)).sort(byAge);
  const usable = new Set((await tenants.get(tenant)).accounts.map(({ key }) => key));
  return stored.map((row) => ({
    key: row.account_key,
    id: row.id,
    vendor: row.vendor,
    sandbox: row.sandbox === 1,
    auth: row.auth,
    zones: JSON.parse(row.zones),
    problem: usable.has(row.account_key)
      ? null
      : (whyUnusable(row, context) ?? 'Its stored credentials cannot be decrypted. Enter them again.'),
  }));
}

async function problemsOf(tenant: string, { context }: Services): Promise<Map<string, string | null>> {
  const { store } = context.parts;
  const db = await store.open();
  const states = db.selectFrom('account_states').select(['account_key', 'problem']).where('tenant', '=', tenant);
  return new Map((await states.execute()).map(({ account_key, problem }) => [account_key, problem]));
}
