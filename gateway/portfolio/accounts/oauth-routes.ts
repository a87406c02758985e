import { valuesOf } from '../../message/fields.js';
import { asGateway } from '../../pipeline/probe-account.js';
import { Problem } from '../../problems.js';
import type { AccountRow } from '../../state/store/schema/accounts.js';
import { buildGrant } from '../../upstream/grant.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { readBody } from '../read-input.js';
import { timeOf } from '../times.js';
import { ownerOf, syncSoon } from './account-routes.js';
import { redeem, remember, type Wish } from './authorizations.js';
import { checkCredentials, findVendor, invalid, NEW_AUTHORIZATION, withoutToken } from './input.js';
import { type Draft, newPlacement } from './rows.js';
import type { Services } from './services.js';
import { connectionOf } from './stored-account.js';
import { notStored } from './try-credentials.js';

export async function beginAuthorization(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  const tenant = ownerOf(request);
  const { credentials: given, ...input } = readBody(request, NEW_AUTHORIZATION);
  const service = findVendor(input.vendor, false, services.context);
  const connection = connectionOf(service, services.context.config);
  if (!connection) throw invalid(`${service.name} cannot be connected by OAuth here. Use POST /v1/accounts.`);
  const wish = { ...input, credentials: given && checkCredentials(withoutToken(service), given) };
  const { account } = (await prepare(tenant, wish, services)).draft;
  const { state, expiresAt } = await remember(tenant, wish, services);

  const declared = new URL(connection.authorizeUrl);
  const url = new URL(declared.pathname, account.originOf(declared));
  url.search = new URLSearchParams({
    response_type: 'code',
    client_id: connection.clientId,
    redirect_uri: callbackUrl(services),
    ...(connection.scope && { scope: connection.scope }),
    state,
  }).toString();
  return { status: 201, body: { url: url.href, expires_at: timeOf(expiresAt) } };
}

/** A person is looking at the answer, so a failure too leads to the dashboard. Nothing that the vendor sent is passed on. */
export async function finishAuthorization(request: RouteRequest, services: Services): Promise<RouteAnswer> {
  const outcome = await connect(request, services).catch((error) => {
    const { code, detail, reason } = Problem.from(error);
    request.visit.errand.notes.push(`${code}: ${reason ?? detail}`);
    return { connect_error: code };
  });
  const location = `${services.context.parts.publicUrl()}/?${new URLSearchParams(outcome)}`;
  return { status: 303, headers: { location } };
}

async function connect({ query, visit }: RouteRequest, services: Services): Promise<Record<string, string>> {
  const { rows, context } = services;
  const [state = '', code, error] = ['state', 'code', 'error'].map((name) => valuesOf(query[name])[0]);
  const tenant = visit.errand.caller?.tenant.id;
  if (tenant === undefined) return { connect_error: 'signed-out' };
  const wish = await redeem(tenant, state, services);
  if (!wish) return { connect_error: 'expired' };
  if (error === 'access_denied') return { connect_error: 'denied' };
  if (error !== undefined || !code)
    throw new Problem('service-error', `The vendor gave no code (${/^\w{1,64}$/.exec(error ?? '') ?? 'no reason'}).`);

  const { draft, existing } = await prepare(tenant, wish, services);
  const { account } = draft;
  if (!account.oauth) throw invalid('OAuth was turned off meanwhile.');
  const ask = buildGrant(account, account.oauth, context.parts.upstream);
  const grant = { grant_type: 'authorization_code', code, redirect_uri: callbackUrl(services) };
  const tokens = await ask(grant, asGateway(account, visit.errand.id));
  if (tokens instanceof Problem) {
    visit.errand.notes.push(`the token endpoint said ${tokens.extra.vendor_code ?? 'nothing'}`);
    throw notStored(tokens, account, context.parts);
  }
  if (existing) await rows.change(existing, { draft, tokens, zones: wish.zones });
  else await rows.add(draft, wish.zones ?? [], tokens);
  await syncSoon(draft, services);
  return { connected: wish.id };
}

/** An account that is connected again keeps the optional credentials that it had, unless the wish has its own. */
async function prepare(
  tenant: string,
  { id, vendor, credentials }: Wish,
  { rows, tenants, context }: Services,
): Promise<{ draft: Draft; existing?: AccountRow }> {
  const row = await rows.find(tenant, id);
  const existing = row?.vendor === vendor && row.sandbox === 0 ? row : undefined;
  if (!existing) await rows.requireRoom(tenant, id);
  const service = withoutToken(findVendor(vendor, false, context));
  const before = (await tenants.get(tenant)).accounts.find(({ key }) => key === existing?.account_key)?.credentials;
  const kept = Object.fromEntries(service.credentials.map(({ name }) => [name, before?.[name] ?? null]));
  const placement = existing ?? newPlacement(tenant, id, vendor, false);
  return { existing, draft: await rows.draft(placement, 'oauth', credentials ?? checkCredentials(service, kept)) };
}

function callbackUrl({ context }: Services): string {
  return `${context.parts.publicUrl()}/v1/oauth/callback`;
}
