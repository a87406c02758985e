import type { IncomingMessage } from 'node:http';
import { LRUCache } from 'lru-cache';
import { type Grant, permitting } from '../../access/grant.js';
import type { Caller } from '../../access/keys.js';
import type { Vault } from '../../access/vault.js';
import { keyAt } from '../../pipeline/authenticate.js';
import type { Parts } from '../../pipeline/parts.js';
import type { Incoming } from '../../pipeline/visit.js';
import type { Route } from '../../plan/route.js';
import type { Tenants } from '../accounts/tenants.js';
import { checkCsrfToken, csrfTokenOf, isOwnPage, readCookie } from './cookie.js';
import { hashOf, isToken } from './tokens.js';

/** A user, and what they came with. */
export interface UserCaller extends Caller {
  user: NonNullable<Caller['user']>;
  /** Its `csrfToken` is known only from the cookie. */
  session?: { id: string; csrfToken?: string };
  key?: { id: string; name: string; grant: Grant; expiresAt: number | null };
}

type Owner = { tenant: string; email: string; admin: number; secret: string };

const OWNER = ['tenant', 'users.email', 'users.admin', 'users.secret'] as const;
/** A match takes time by the length of the path times that of the scopes, and a user chooses both. */
const LONGEST_PATH = 1024;
const USE_KEPT_TO_MS = 60_000;

/** Who is calling. It asks the store every time, so what is revoked on one node is dead on all of them at once. */
export class Callers {
  readonly #parts: Parts;
  readonly #tenants: Tenants;
  readonly #vault: Vault;
  /** The API that has the session's routes. The others are protocols for tools, where a read may change things. */
  readonly #cookieApi?: number;
  // Each of these is keyed by the stored text that it is made from, so neither can be stale.
  readonly #secrets = new LRUCache<string, string>({ max: 10_000 });
  readonly #grants = new LRUCache<string, { grant: Grant; may: Caller['may'] }>({
    maxSize: 1_000_000,
    sizeCalculation: (_, text) => text.length,
    memoMethod: (text) => {
      const grant: Grant = JSON.parse(text);
      const may = permitting(grant);
      const fits = (segments: string[]): boolean => !grant.scopes || segments.join('/').length < LONGEST_PATH;
      return { grant, may: (method, segments, sensitive) => fits(segments) && may(method, segments, sensitive) };
    },
  });

  constructor(parts: Parts, tenants: Tenants, vault: Vault) {
    this.#parts = parts;
    this.#tenants = tenants;
    this.#vault = vault;
    this.#cookieApi = parts.plan.routes.find(({ path }) => path === '/v1/session')?.api;
  }

  /** The caller with this `id` as it is now, a key of the config's too. Undefined once revoked, expired or signed out. */
  async find(callerId: string): Promise<Caller | undefined> {
    const [, kind, id] = /^(key|session):(.+)$/.exec(callerId) ?? [];
    const configured = this.#parts.keys.named(callerId);
    if (configured || id === undefined) return configured;
    return kind === 'key' ? this.#key('id', id) : this.#session('id', id);
  }

  /** Tells those who hold one of the user's callers, on any node, to `find` it again. It may not reach them. */
  doubt(userId: string): Promise<void> {
    return this.#parts.bus.publish(`callers ${userId}`, '');
  }

  /** Gives the function that ends it. */
  onDoubt(userId: string, listener: () => void): () => void {
    return this.#parts.bus.subscribe(`callers ${userId}`, listener);
  }

  /** A key that is offered decides, right or wrong. Only without one does the cookie count. */
  async ofRequest({ headers }: Incoming, route: Route, offered: string[]): Promise<Caller | undefined> {
    for (const key of offered) {
      const caller = await this.#byKey(key);
      if (caller) return caller;
    }
    if (offered.length > 0 || route.api !== this.#cookieApi || route.delegated) return undefined;
    const token = readCookie(this.#parts.publicUrl(), headers.cookie);
    if (!token) return undefined;
    const caller = await this.#byCookie(token);
    if (caller && route.method !== 'GET' && route.method !== 'HEAD') checkCsrfToken(token, headers['x-csrf-token']);
    return caller;
  }

  /** For a WebSocket: by its bearer key, or by the cookie unless another site's page opens it. It checks no scope. */
  async ofUpgrade({ headers }: Pick<IncomingMessage, 'headers'>): Promise<Caller | undefined> {
    const key = keyAt({ in: 'bearer' }, headers.authorization);
    if (key !== undefined) return this.#parts.keys.find(key) ?? this.#byKey(key);
    const publicUrl = this.#parts.publicUrl();
    const token = readCookie(publicUrl, headers.cookie);
    return token && isOwnPage(publicUrl, headers) ? this.#byCookie(token) : undefined;
  }

  async #byKey(key: string): Promise<UserCaller | undefined> {
    return isToken('key', key) ? this.#key('hash', hashOf(key)) : undefined;
  }

  #byCookie(token: string): Promise<UserCaller | undefined> {
    return this.#session('hash', hashOf(token), csrfTokenOf(token));
  }

  async #session(column: 'id' | 'hash', value: string, csrfToken?: string): Promise<UserCaller | undefined> {
    const db = await this.#parts.store.open();
    const row = await db
      .selectFrom('sessions')
      .innerJoin('users', 'users.id', 'tenant')
      .select([...OWNER, 'sessions.id'])
      .where(`sessions.${column}`, '=', value)
      .where('expires_at', '>', Date.now())
      .executeTakeFirst();
    return (
      row && {
        ...(await this.#owner(row)),
        id: `session:${row.id}`,
        lastingId: `user:${row.tenant}`,
        name: row.email,
        may: () => true,
        session: { id: row.id, csrfToken },
      }
    );
  }

  async #key(column: 'id' | 'hash', value: string): Promise<UserCaller | undefined> {
    const db = await this.#parts.store.open();
    const row = await db
      .selectFrom('user_keys')
      .innerJoin('users', 'users.id', 'tenant')
      .select([...OWNER, 'user_keys.id', 'name', 'granted', 'expires_at', 'used_at'])
      .where(`user_keys.${column}`, '=', value)
      .executeTakeFirst();
    const now = Date.now();
    if (!row || (row.expires_at !== null && row.expires_at <= now)) return undefined;
    if (column === 'hash' && (row.used_at ?? 0) <= now - USE_KEPT_TO_MS) {
      const use = db.updateTable('user_keys').set({ used_at: now }).where('id', '=', row.id);
      // A full disk should not stop reads.
      await use.execute().catch(() => {});
    }
    const { grant, may } = this.#grants.memo(row.granted);
    return {
      ...(await this.#owner(row)),
      id: `key:${row.id}`,
      name: `${row.email} (${row.name})`,
      may,
      key: { id: row.id, name: row.name, grant, expiresAt: row.expires_at },
    };
  }

  async #owner({
    tenant: id,
    email,
    admin,
    secret: sealed,
  }: Owner): Promise<Pick<UserCaller, 'user' | 'tenant' | 'secret'>> {
    const secret = this.#secrets.get(sealed) ?? (await this.#vault.open(sealed, secretPlace(id)));
    this.#secrets.set(sealed, secret);
    return { user: { id, email, admin: admin === 1 }, tenant: await this.#tenants.get(id), secret };
  }
}

/** What a user's sealed secret is bound to. */
export function secretPlace(userId: string): string {
  return `user ${userId}`;
}
