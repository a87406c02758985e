import { emptyMessage, type Fields, isSuccess } from '../message/message.js';
import { Problem } from '../problems.js';
import type { Account } from './accounts.js';
import type { Signature } from './auth.js';
import { Lost } from './exchange.js';
import type { Outbound } from './outbound.js';
import type { Upstream } from './upstream.js';

/** Where and as whom an account gets its access tokens. */
export interface OAuthClient {
  tokenUrl: string;
  signature: Signature;
  /** The grant that needs no refresh token. An account that a user connected in a browser has none. */
  firstGrant?: Fields;
}

/** They are stored as JSON, so the names are kept. */
export interface Tokens {
  access: string;
  renewAt: number;
  refresh?: string;
}

/** Gives a `Problem` if the grant is refused, and throws one if the token endpoint fails. */
export type AskGrant = (fields: Fields, asker: Pick<Outbound, 'scene' | 'errand'>) => Promise<Tokens | Problem>;

const MARGIN_MS = 30_000;

/** Whether a call that is made as this account is a request for its tokens. */
export function isGrant({ oauth, signature }: Account): boolean {
  return oauth?.signature === signature;
}

export function buildGrant(account: Account, { tokenUrl, signature }: OAuthClient, upstream: Upstream): AskGrant {
  const url = new URL(tokenUrl);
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
    // JSON has no infinity.
    const renewAt = Math.min(Date.now() + lifeMs - Math.min(MARGIN_MS, lifeMs / 10), Number.MAX_SAFE_INTEGER);
    return { access, renewAt, refresh: typeof refresh === 'string' && refresh !== '' ? refresh : undefined };
  };
}
