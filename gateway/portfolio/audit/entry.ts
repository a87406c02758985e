import { domainToASCII } from 'node:url';
import type { Message } from '../../message/message.js';
import { Template } from '../../pipeline/template.js';
import type { Visit } from '../../pipeline/visit.js';
import type { Route } from '../../plan/route.js';
import type { AuditRow } from '../../state/store/schema/audit.js';
import type { Store } from '../../state/store/store.js';
import { orderedId } from '../ordered-id.js';
import type { Actor } from './actor.js';
import type { Ending } from './ending.js';
import { secretsIn, withoutSecrets } from './secrets.js';

const NAMED_IN_BODY = ['/v1/domains', '/v1/zones'];

/** One write's row. It is stored before the change as `outcome-unknown`, which is what it stays if the node dies. */
export class Entry {
  readonly #store: Store;
  readonly #route: Route;
  readonly #visit: Visit;
  readonly #sent: Pick<Message, 'params' | 'query'> & { body?: Record<string, unknown> };
  #stored?: Pick<AuditRow, 'id' | 'tenant' | 'at'>;
  #before: unknown;

  constructor(store: Store, route: Route, visit: Visit) {
    const { params, query, body } = visit.scene.request;
    this.#store = store;
    this.#route = route;
    this.#visit = visit;
    this.#sent = { params, query, body: body === undefined ? undefined : JSON.parse(body) };
  }

  get isStored(): boolean {
    return this.#stored !== undefined;
  }

  async begin(actor: Actor, before: unknown, ending?: Ending): Promise<void> {
    this.#before = before;
    const { errand } = this.#visit;
    const { method, path } = this.#route;
    const key = { id: orderedId(), tenant: actor.tenant.id, at: Date.now() };
    const row: AuditRow = {
      ...key,
      ...actor.shown,
      address: errand.address || null,
      request_id: errand.id,
      via: errand.via?.route ?? null,
      job: errand.via?.job ?? null,
      method,
      path: new Template(path).fill(withoutSecrets(this.#sent.params, [])),
      domain: this.#domain(),
      ...this.#state(actor, ending),
    };
    const db = await this.#store.open();
    await db.insertInto('audit_entries').values(row).execute();
    this.#stored = key;
  }

  /** It never rejects: the change is made, and the caller must hear so. */
  async end(actor: Actor, ending: Ending): Promise<void> {
    const { notes } = this.#visit.errand;
    await this.#end(actor, ending).catch((error) => notes.push(`the audit entry was not completed: ${error}`));
  }

  async #end(actor: Actor, ending: Ending): Promise<void> {
    if (!this.#stored) return this.begin(actor, undefined, ending);
    const { id, tenant } = this.#stored;
    const db = await this.#store.open();
    const state = this.#state(actor, ending);
    await db.updateTable('audit_entries').set(state).where('tenant', '=', tenant).where('id', '=', id).execute();
  }

  #state(actor: Actor, ending?: Ending) {
    const { params, query, body } = this.#sent;
    const { outcome = 'outcome-unknown', status = null, after, changes } = ending ?? {};
    // A whole-zone write that has ended well has all that matters in its changes.
    const before = changes && !ending?.error ? undefined : this.#before;
    // A refusal may quote a part of a value, which no search for the whole would find.
    const quotable = secretsIn([query, body]).length > 0;
    const failure = ending?.error && { ...ending.error, ...(quotable && { detail: '' }) };
    const account = this.#account();
    const known = [actor.secret ?? '', ...(actor.tenant.accounts.find(({ id }) => id === account)?.secrets ?? [])];
    const sent = { query: Object.keys(query).length > 0 ? query : undefined, body };
    const { error, ...shown } = withoutSecrets({ ...sent, before, after, changes, error: failure }, [
      ...known,
      ...secretsIn(params),
    ]);
    const details = JSON.stringify(shown);
    return {
      finished_at: ending ? Date.now() : null,
      account,
      outcome,
      status,
      error: error ? JSON.stringify(error) : null,
      details,
      details_length: details.length,
    };
  }

  #account(): string | null {
    const { params, body } = this.#sent;
    const { scene, accountId } = this.#visit;
    const made = this.#route.path === '/v1/accounts' ? body?.id : undefined;
    return asName(scene.account?.id ?? accountId ?? params.account ?? made);
  }

  #domain(): string | null {
    const { params, body } = this.#sent;
    const made = NAMED_IN_BODY.includes(this.#route.path) && domainToASCII(String(body?.name ?? '').trim());
    return asName(params.domain ?? params.zone ?? (made ? made.replace(/\.$/, '') : undefined));
  }
}

/** What a caller sent may be anything, and these columns are indexed or searched. */
function asName(value: unknown): string | null {
  return typeof value === 'string' && /^[^\p{Cc}\p{Cs}]{1,255}$/u.test(value) ? value : null;
}
