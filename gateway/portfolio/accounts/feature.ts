import type { Context, Feature, RouteAnswer, RouteHandler, RouteRequest } from '../feature.js';
import { withHealth } from './health.js';
import { AccountRows } from './rows.js';
import type { Neighbours, Services } from './services.js';
import { dropStrayStates } from './states.js';
import { createStoredTokens } from './stored-tokens.js';
import { listVendors } from './vendor-routes.js';

type Handler = (request: RouteRequest, services: Services) => Promise<RouteAnswer>;

export function createAccountsFeature(context: Context, neighbours: Neighbours): Feature {
  const { store, configTenant } = context.parts;
  const { vault, events } = neighbours;
  const services = { ...neighbours, context, rows: new AccountRows(context, vault) };
  const from =
    <Name extends string>(load: () => Promise<Record<NoInfer<Name>, Handler>>, name: Name): RouteHandler =>
    async (request) =>
      (await load())[name](request, services);
  const accounts = () => import('./account-routes.js');
  const oauth = () => import('./oauth-routes.js');

  return {
    routes: {
      'GET /v1/accounts': from(accounts, 'listAccounts'),
      'POST /v1/accounts': from(accounts, 'addAccount'),
      'GET /v1/accounts/{account}': from(accounts, 'readAccount'),
      'PATCH /v1/accounts/{account}': from(accounts, 'changeAccount'),
      'DELETE /v1/accounts/{account}': from(accounts, 'deleteAccount'),
      'POST /v1/oauth/authorizations': from(oauth, 'beginAuthorization'),
      'GET /v1/oauth/callback': from(oauth, 'finishAuthorization'),
      'GET /v1/vendors': async (request) => listVendors(request, context),
    },
    custody: {
      tokensOf: (account) => createStoredTokens(account, context, vault),
      watch: (account, call) => withHealth(call, account, context, events),
    },
    async check() {
      await vault.check();
      await dropStrayStates(await store.open(), configTenant.accounts);
    },
    async forgetTenant(tenant) {
      const db = await store.open();
      for (const table of ['accounts', 'account_states', 'oauth_authorizations'] as const)
        await db.deleteFrom(table).where('tenant', '=', tenant).execute();
    },
  };
}
