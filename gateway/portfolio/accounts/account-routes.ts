import { CONFIG_TENANT } from '../../access/tenant.js';
import { Problem } from '../../problems.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { answerPage } from '../paging.js';
import { readBody } from '../read-input.js';
import { ACCOUNT_CHANGE, checkCredentials, findVendor, invalid, NEW_ACCOUNT } from './input.js';
import { type Draft, newPlacement, unknownAccount } from './rows.js';
import type { Services } from './services.js';
import type { Placement } from './stored-account.js';
import { tryCredentials } from './try-credentials.js';
import { type AccountView, viewAccounts } from './view.js';

export async function listAccounts(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  return answerPage(request, await viewAccounts(request.tenant().id, services));
}

export async function readAccount(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  return { status: 200, body: await viewOne(request.tenant().id, request.params.account, services) };
}

export async function addAccount(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  const tenant = ownerOf(request);
  const { id, vendor, sandbox, credentials, zones } = readBody(request, NEW_ACCOUNT);
  await services.rows.requireRoom(tenant, id);
  const draft = await tried(newPlacement(tenant, id, vendor, sandbox), credentials, request, services);
  await services.rows.add(draft, zones);
  await syncSoon(draft, services);
  const view = await viewOne(tenant, id, services);
  return { status: 201, headers: { location: view.href }, body: view };
}

export async function changeAccount(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  const row = await rowOf(request, services);
  const { credentials, zones } = readBody(request, ACCOUNT_CHANGE);
  if (!credentials && !zones) throw invalid('Give "credentials" or "zones".');
  const draft = credentials && (await tried(row, credentials, request, services));
  await services.rows.change(row, { draft, zones });
  if (draft) await syncSoon(draft, services);
  return readAccount(request, services);
}

export async function deleteAccount(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  const { tenant, id, account_key: key } = await rowOf(request, services);
  await services.rows.remove({ tenant, id, key });
  await services.forget({ tenant, id, key });
  await services.context.parts.cache.evict({ account: key }, 0);
  return { status: 204 };
}

/** The id of the user whose accounts a request may change. */
export function ownerOf(request: RouteRequest): string {
  const { id } = request.tenant();
  if (id !== CONFIG_TENANT) return id;
  throw new Problem('forbidden', "A key from the config has the config's accounts. Change them there, or sign in.");
}

/** The account is stored whether this works or not, and the schedule finds it by itself. */
export async function syncSoon({ row }: Draft, { syncs, context }: Services): Promise<void> {
  await syncs
    .request(row.tenant, row.id)
    .catch((error) => context.logger.warn({ account: row.id, reason: String(error) }, 'a sync could not be requested'));
}

async function rowOf(request: RouteRequest, { rows }: Services): Promise<AccountRow> {
  const row = await rows.find(ownerOf(request), request.params.account ?? '');
  if (!row) throw unknownAccount();
  return row;
}

async function viewOne(tenant: string, id: string | undefined, services: Services): Promise<AccountView> {
  const view = (await viewAccounts(tenant, services)).find((each) => each.id === id);
  if (!view) throw unknownAccount();
  return view;
}

async function tried(
  placement: Placement,
  given: Record<string, string | null>,
  { visit }: RouteRequest,
  { context, rows }: Services,
): Promise<Draft> {
  const service = findVendor(placement.vendor, placement.sandbox === 1, context);
  const draft = await rows.draft(placement, 'credentials', checkCredentials(service, given));
  await tryCredentials(draft.account, context.parts, visit.errand.id);
  return draft;
}
