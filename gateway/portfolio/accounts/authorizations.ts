import { createHash, randomBytes } from 'node:crypto';
import { tooOften } from '../allowance.js';
import type { Services } from './services.js';
import type { Credentials } from './stored-account.js';

/** What a user asked for before leaving for the vendor's page. It is stored as JSON. */
export interface Wish {
  id: string;
  vendor: string;
  credentials?: Credentials;
  zones?: string[];
}

const LIFE_MS = 15 * 60_000;
const MOST_OPEN = 20;

/** Gives the `state` that `redeem` takes. Only its hash is stored. */
export async function remember(
  tenant: string,
  wish: Wish,
  { context, vault }: Services,
): Promise<{ state: string; expiresAt: number }> {
  const db = await context.parts.store.open();
  await db.deleteFrom('oauth_authorizations').where('expires_at', '<=', Date.now()).execute();
  const open = await db.selectFrom('oauth_authorizations').select('tenant').where('tenant', '=', tenant).execute();
  if (open.length >= MOST_OPEN)
    throw tooOften(`You have begun ${MOST_OPEN} authorizations and not finished them.`, LIFE_MS);
  const state = randomBytes(32).toString('base64url');
  const expiresAt = Date.now() + LIFE_MS;
  const request = await vault.seal(JSON.stringify(wish), placeOf(tenant, state));
  await db
    .insertInto('oauth_authorizations')
    .values({ state_hash: hashOf(state), tenant, request, expires_at: expiresAt })
    .execute();
  return { state, expiresAt };
}

/** Gives the wish once, in time, and to the user who made it. Another user's try does not use it up. */
export async function redeem(tenant: string, state: string, { context, vault }: Services): Promise<Wish | undefined> {
  const db = await context.parts.store.open();
  const row = await db
    .deleteFrom('oauth_authorizations')
    .where((each) => each.and({ state_hash: hashOf(state), tenant }))
    .returning(['request', 'expires_at'])
    .executeTakeFirst();
  if (!row || row.expires_at <= Date.now()) return undefined;
  return JSON.parse(await vault.open(row.request, placeOf(tenant, state)));
}

function hashOf(state: string): string {
  return createHash('sha256').update(state).digest('base64url');
}

function placeOf(tenant: string, state: string): string {
  return `authorization ${tenant} ${hashOf(state)}`;
}
