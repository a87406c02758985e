import type { Parts } from '../../pipeline/parts.js';
import { isRefusal, probe } from '../../pipeline/probe-account.js';
import { buildServiceCall } from '../../pipeline/service-call.js';
import { Problem } from '../../problems.js';
import type { Window } from '../../state/rate-limits.js';
import type { Account } from '../../upstream/accounts.js';
import { createMemoryTokenStores } from '../../upstream/token-store.js';
import { tooOften } from '../allowance.js';

const REFUSALS = { limit: 20, perMs: 10 * 60_000 };
/** Where a vendor blocks the gateway's address after some errors, one user's typing may spend this part of them. */
const SHARE_OF_ERRORS = 1 / 4;

/** Probes an account that is not stored yet, so nothing of it is kept. Rejects unless the vendor takes it. */
export async function tryCredentials(account: Account, parts: Parts, requestId: string): Promise<void> {
  const windows = windowsOf(account);
  const admission = await parts.rateLimits.admit(`probes ${account.tenant}`, windows);
  if (!('settle' in admission)) {
    const detail = 'Too many of your credentials have been refused lately. These were not tried.';
    throw tooOften(detail, admission.leastMs || 1000);
  }
  const apart = { ...parts, builtIn: undefined, tokensOf: createMemoryTokenStores() };
  const failure = await probe(account, buildServiceCall(account, apart), requestId);
  await admission.settle(failure && isRefusal(failure) ? [] : windows);
  if (failure) throw notStored(failure, account, parts);
}

export function notStored(failure: Problem, { service }: Account, { hideAddresses }: Parts): Problem {
  const { code, status, detail, extra, headers, reason } = failure.redacted(hideAddresses);
  const options = { headers, reason, extra: { ...extra, vendor: service.name } };
  const vendor = service.title ?? service.name;
  return isRefusal(failure)
    ? new Problem(
        'credentials-refused',
        `${vendor} refused the credentials, so they were not stored. ${detail}`,
        options,
      )
    : new Problem(code, `The credentials could not be tried, so they were not stored. ${detail}`, {
        ...options,
        status,
      });
}

function windowsOf({ tenant, service, rateLimit }: Account): Window[] {
  const shares = rateLimit
    .filter(({ counts, by, calls }) => counts === 'errors' && by === 'address' && !calls)
    .map(({ limit, perMs }) => ({ vendor: service.name, limit: Math.ceil(limit * SHARE_OF_ERRORS), perMs }));
  return [REFUSALS, ...shares].map((window) => ({
    key: JSON.stringify(['probes', tenant, window]),
    limit: window.limit,
    perMs: window.perMs,
    lent: true,
  }));
}
