import { createRedactor } from '../access/redact.js';
import { emptyMessage, isSuccess } from '../message/message.js';
import type { OAuth2 } from '../plan/service.js';
import { Problem } from '../problems.js';
import type { Account } from './accounts.js';
import { createSignature } from './auth.js';
import { Lost } from './exchange.js';
import { answerOf, type Outbound, type Result, resultOf, type ServiceCall } from './outbound.js';
import { redactFailure } from './redaction.js';
import type { Upstream } from './upstream.js';

interface Token {
  access: string;
  renewAt: number;
}

/** Refused credentials are not tried again at once: a service may lock the account. */
const REFUSED_MS = 10_000;
const MARGIN_MS = 30_000;

/** Sends each call with an access token. However many calls need a new one, one grant is asked for at a time. */
export function withOAuth(next: ServiceCall, account: Account, oauth: OAuth2, upstream: Upstream): ServiceCall {
  const ask = buildGrant(account, oauth, upstream);
  const { body: fields } = createSignature({ body: oauth.fields }, account.credentials);
  let token: Token | undefined;
  let refreshToken: string | undefined;
  let renewing: Promise<Token> | undefined;
  let refusal: { problem: Problem; until: number } | undefined;

  const renew = async (outbound: Outbound): Promise<Token> => {
    if (refusal && Date.now() < refusal.until) throw refusal.problem;
    // A refresh token may work only once, so it is forgotten before it is used.
    const used = refreshToken;
    refreshToken = undefined;
    let grant =
      used === undefined ? undefined : await ask({ grant_type: 'refresh_token', refresh_token: used }, outbound);
    if (grant && !(grant instanceof Problem)) grant.refresh ??= used;
    else grant = await ask({ ...fields, grant_type: oauth.grant }, outbound);
    if (grant instanceof Problem) {
      refusal = { problem: grant, until: Date.now() + REFUSED_MS };
      throw grant;
    }
    refreshToken = grant.refresh;
    token = grant;
    return token;
  };

  const current = (outbound: Outbound, refused?: Token): Token | Promise<Token> => {
    if (refused && token === refused) token = undefined;
    if (!renewing && token && Date.now() < token.renewAt) return token;
    renewing ??= renew(outbound).finally(() => {
      renewing = undefined;
    });
    return renewing;
  };

  const send = async (outbound: Outbound, { access }: Token): Promise<Result> => {
    const headers = { ...outbound.message.headers, authorization: `Bearer ${access}` };
    const result = await resultOf(next, { ...outbound, message: { ...outbound.message, headers } });
    return redactFailure(result, () => createRedactor([access]));
  };

  return async (outbound) => {
    const first = await current(outbound);
    const result = await send(outbound, first);
    if (!(result instanceof Problem) || result.code !== 'vendor-auth' || outbound.message.stream)
      return answerOf(result);
    // A call whose token was refused has done nothing, so even an unsafe one can be sent again.
    return answerOf(await send(outbound, await current(outbound, first)));
  };
}

type Grant = Token & { refresh?: string };

/** Gives a `Problem` if the grant is refused, and throws one if the token endpoint fails. */
function buildGrant(
  account: Account,
  { tokenUrl, clientId, clientSecret }: OAuth2,
  upstream: Upstream,
): (fields: Record<string, string | string[]>, outbound: Outbound) => Promise<Grant | Problem> {
  const url = new URL(tokenUrl);
  const signature = createSignature({ basic: { user: clientId, password: clientSecret } }, account.credentials);
  const endpoint = { ...account, origin: account.originOf(url), basePath: '', signature };
  const failed = (reason: string): Problem => new Lost('service-unreadable', `the token endpoint ${reason}`, false);

  return async (fields, { scene, errand }) => {
    const answer = await upstream
      .send(endpoint, {
        method: 'POST',
        path: url.pathname,
        message: { ...emptyMessage(), body: JSON.stringify(fields) },
        encoding: 'form',
        decoding: 'json',
        accept: 'application/json',
        safe: true,
        scene,
        errand,
        wants: () => 'text',
      })
      .catch((error) => {
        // Whatever became of the grant, the call that needed it was not sent.
        throw error instanceof Lost
          ? new Lost(error.code as 'service-timeout', `the token endpoint: ${error.reason}`, false)
          : error;
      });
    const { access_token: access, refresh_token: refresh, expires_in, error } = JSON.parse(answer.body ?? '{}') ?? {};
    if ([400, 401, 403].includes(answer.status)) {
      const extra = typeof error === 'string' && /^\w{1,64}$/.test(error) ? { vendor_code: error } : {};
      return new Problem('vendor-auth', 'It gave no access token.', { extra });
    }
    if (!isSuccess(answer.status)) throw failed(`answered ${answer.status}`);
    if (typeof access !== 'string' || !/^[!-~]+$/.test(access)) throw failed('gave no access token');
    const lifeMs = Number(expires_in) * 1000 || Number.POSITIVE_INFINITY;
    const renewAt = Date.now() + lifeMs - Math.min(MARGIN_MS, lifeMs / 10);
    return { access, renewAt, refresh: typeof refresh === 'string' ? refresh : undefined };
  };
}
