import { randomBytes } from 'node:crypto';
import { GrantRefused } from './errors.js';

interface Terms {
  scope: RegExp[];
  /** The life of a refresh token in seconds. With 0, none is given. */
  offline: number;
}

export interface TokenAnswer {
  access_token: string;
  token_type: string;
  expires_in: number;
  refresh_token?: string;
}

export class Tokens {
  /** Grants that succeeded. */
  readonly grants = { password: 0, refresh: 0 };
  /** Every access and refresh token ever given, for checks that none has leaked. */
  readonly issued: string[] = [];
  readonly #access = new Map<string, { scope: RegExp[]; expiresAt: number }>();
  readonly #refresh = new Map<string, Terms & { accessToken: string; expiresAt: number }>();
  readonly #lifetime: number;
  readonly #now: () => number;

  constructor(lifetimeSeconds: number, now: () => number) {
    this.#lifetime = lifetimeSeconds;
    this.#now = now;
  }

  /** Ends every access token now. Refresh tokens still work. */
  expire(): void {
    this.#access.clear();
  }

  /** Ends refresh tokens too, so that only the password helps. */
  revoke(): void {
    this.expire();
    this.#refresh.clear();
  }

  /** Undefined for a token that is unknown or has expired. */
  scopeOf(token: string): RegExp[] | undefined {
    const access = this.#access.get(token);
    return access && access.expiresAt > this.#now() ? access.scope : undefined;
  }

  signIn(terms: Terms): TokenAnswer {
    this.grants.password++;
    return this.#issue(terms);
  }

  /** A refresh token works once, and ends the access token that came with it. */
  refresh(token: string): TokenAnswer {
    const old = this.#refresh.get(token);
    if (!old || old.expiresAt <= this.#now()) throw new GrantRefused('invalid_grant');
    this.#refresh.delete(token);
    this.#access.delete(old.accessToken);
    this.grants.refresh++;
    return this.#issue(old);
  }

  #issue({ scope, offline }: Terms): TokenAnswer {
    const accessToken = this.#mint();
    this.#access.set(accessToken, { scope, expiresAt: this.#now() + this.#lifetime * 1000 });
    // The manual's own sample has this type, so a client must not build its header from it.
    const answer = { access_token: accessToken, token_type: 'example', expires_in: this.#lifetime };
    if (offline === 0) return answer;
    const refreshToken = this.#mint();
    this.#refresh.set(refreshToken, { scope, offline, accessToken, expiresAt: this.#now() + offline * 1000 });
    return { ...answer, refresh_token: refreshToken };
  }

  #mint(): string {
    const token = randomBytes(24).toString('base64url');
    this.issued.push(token);
    return token;
  }
}
