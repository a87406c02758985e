import { createRedactor } from '../access/redact.js';
import type { Account } from '../upstream/accounts.js';
import { withBreaker } from '../upstream/breaker.js';
import { withFence } from '../upstream/fence.js';
import { buildGrant } from '../upstream/grant.js';
import { withOAuth } from '../upstream/oauth.js';
import type { ServiceCall } from '../upstream/outbound.js';
import { withRateLimit } from '../upstream/rate-limit.js';
import { withRedaction } from '../upstream/redaction.js';
import { withRetries } from '../upstream/retry.js';
import { withTurnedAway } from '../upstream/turned-away.js';
import { withEnvelope } from './envelope.js';
import type { Parts } from './parts.js';
import { withSigning } from './sign.js';

/** Everything between a route and one account's service, innermost first. All of its routes share the one. */
export function buildServiceCall(account: Account, parts: Parts): ServiceCall {
  const { upstream, rateLimits, limits } = parts;
  const { auth, breaker, credentials, envelope, decoding, calls } = account.service;
  const { oauth } = account;
  const custody = parts.builtIn?.custody;
  // Where callers bring their own credentials, one's 429 says nothing about another's.
  const oneIdentity = credentials.length > 0;
  const judged = oneIdentity || envelope !== undefined || decoding || calls.some((each) => each.decoding);

  let call = withFence((outbound) => upstream.send(account, outbound));
  if (judged) call = withEnvelope(call, account, parts);
  call = withTurnedAway(call);
  if (auth?.sign !== undefined) call = withSigning(call, account, auth.sign, parts);
  if (oneIdentity || account.rateLimit.length > 0) call = withRateLimit(call, account, rateLimits, limits);
  if (oauth) {
    const tokens = (custody ?? parts).tokensOf(account);
    call = withOAuth(call, oauth, buildGrant(account, oauth, upstream), tokens);
  }
  if (oneIdentity) call = withRedaction(call, createRedactor(account.secrets));
  call = withRetries(call, limits.queueTimeMs);
  if (breaker) call = withBreaker(call, breaker);
  if (oneIdentity && custody) call = custody.watch(account, call);
  return call;
}
