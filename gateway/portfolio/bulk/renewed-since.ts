// A store that is restored from a backup has forgotten the renewals that were made since. The vendor has not.
import type { Caller } from '../../access/keys.js';
import type { Tenant } from '../../access/tenant.js';
import type { Parts } from '../../pipeline/parts.js';
import { Problem } from '../../problems.js';
import type { BulkItemRow } from '../../state/store/schema/bulk.js';
import { callApi, readerFor } from '../call-api.js';
import type { Item } from '../sync/list-copy.js';
import { mayRenew } from './change.js';

/** A renewal adds a year at least. A vendor's list and its answer for one domain may differ by some days. */
const RENEWED_MS = 180 * 86_400_000;

export type KnownExpiry = (domain: string, account: string | undefined) => number | null;

/** By the stored lists, so no vendor is asked. Of several accounts that list a domain, the latest date counts. */
export async function knownExpiries({ builtIn }: Parts, { accounts }: Tenant): Promise<KnownExpiry> {
  const lists = new Map<string, Map<unknown, unknown>>();
  for (const account of accounts) {
    const items = (await builtIn?.recall('/v1/domains', account)) ?? [];
    lists.set(account.id, new Map(items.map(({ name, expires_at }) => [name, expires_at])));
  }
  return (domain, account) => {
    const listing = account === undefined ? [...lists.values()] : [lists.get(account)];
    const times = listing.map((list) => Date.parse(String(list?.get(domain)))).filter(Number.isFinite);
    return times.length > 0 ? Math.max(...times) : null;
  };
}

/** Rejects if the vendor shows a renewal that the job did not know of, or cannot say. */
export async function refuseIfRenewed(parts: Parts, caller: Caller, item: BulkItemRow): Promise<void> {
  const { domain, account, known_expiry: known } = item;
  // Whoever may not renew it is refused by the route, and is to learn nothing of it here.
  if (known === null || !mayRenew(caller, domain)) return;
  const query = { ...(account !== null && { account }) };
  const input = { params: { domain }, query, headers: { 'cache-control': 'no-cache' } };
  const read = await callApi<Item>(parts, readerFor(caller.tenant), 'GET /v1/domains/{domain}', input).catch(
    (error) => {
      if (Problem.from(error).code !== 'not-supported') throw error;
    },
  );
  if (Date.parse(read?.body.expires_at ?? '') - known > RENEWED_MS) {
    const detail =
      'It has been renewed since the list of domains that this job began with, so nothing was bought. ' +
      'To renew it once more, sync its account and start another job.';
    throw new Problem('conflict', detail);
  }
}
