import { randomBytes } from 'node:crypto';
import type { OAuthApplication } from '../../simulator.js';

export const REGISTERED_SCOPES = ['account:public', 'domain:view', 'domain:renew', 'domain:tech'];

const CODE_LIFE_MS = 600_000;
/** A demo runs for days, and anyone on the machine can press its button. */
const MOST_KEPT = 10_000;

export interface Access {
  scope: string[];
  expiresAt: number;
}

export interface TokenAnswer {
  access_token: string;
  refresh_token: string;
  expires_in: number;
}

/** What Gandi ID has handed out to its one registered application. */
export class Grants {
  readonly application: OAuthApplication = {
    clientId: 'gandi-simulator-client',
    clientSecret: 'gandi-simulator-client-secret',
    callbackUrl: 'http://127.0.0.1:8080/v1/oauth/callback',
  };
  /** Of the access tokens that are issued from now on. */
  tokenLifeSeconds = 3600;
  readonly accessTokens = new Map<string, Access>();
  /** The scope of each that has not been used. */
  readonly refreshTokens = new Map<string, string[]>();
  readonly #codes = new Map<string, Access>();

  issueCode(scope: string[]): string {
    return issue(this.#codes, { scope, expiresAt: Date.now() + CODE_LIFE_MS });
  }

  exchangeCode(code: string): TokenAnswer | undefined {
    const consent = take(this.#codes, code);
    return consent && Date.now() < consent.expiresAt ? this.#issueTokens(consent.scope) : undefined;
  }

  refresh(token: string): TokenAnswer | undefined {
    const scope = take(this.refreshTokens, token);
    return scope && this.#issueTokens(scope);
  }

  accessOf(token: string): Access | undefined {
    const access = this.accessTokens.get(token);
    return access && Date.now() < access.expiresAt ? access : undefined;
  }

  /** As when their hour is over. */
  expireAccessTokens(): void {
    this.accessTokens.clear();
  }

  /** As when the user withdraws the application's access. */
  revoke(): void {
    for (const issued of [this.accessTokens, this.refreshTokens, this.#codes]) issued.clear();
  }

  #issueTokens(scope: string[]): TokenAnswer {
    return {
      access_token: issue(this.accessTokens, { scope, expiresAt: Date.now() + this.tokenLifeSeconds * 1000 }),
      refresh_token: issue(this.refreshTokens, scope),
      expires_in: this.tokenLifeSeconds,
    };
  }
}

function issue<T>(issued: Map<string, T>, value: T): string {
  const token = randomBytes(20).toString('hex');
  if (issued.size >= MOST_KEPT) issued.delete(issued.keys().next().value ?? '');
  issued.set(token, value);
  return token;
}

function take<T>(issued: Map<string, T>, token: string): T | undefined {
  const value = issued.get(token);
  issued.delete(token);
  return value;
}
