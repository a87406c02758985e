import { CONFIG_TENANT } from '../../access/tenant.js';
import { isSuccess } from '../../message/message.js';
import { probe } from '../../pipeline/probe-account.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import { answerOf, type Outbound, resultOf, type ServiceCall } from '../../upstream/outbound.js';
import type { Events } from '../events/events.js';
import type { Context } from '../feature.js';
import { readState, writeState } from './states.js';

/** An account in constant use costs one look at the store, and one probe, in this time. */
const QUIET_MS = 10_000;
const LONGEST_QUOTE = 300;

/** Marks an account as needing attention when its vendor refuses it, and takes the mark off when a call succeeds. */
export function withHealth(next: ServiceCall, account: Account, context: Context, events: Events): ServiceCall {
  const { store, hideAddresses } = context.parts;
  let marked = false;
  let lookedAt = 0;
  let probedAt = 0;

  const isMarked = async (): Promise<boolean> =>
    store.exists() && Boolean((await readState(await store.open(), account))?.problem);

  const mark = async (refusal: Problem): Promise<void> => {
    const detail = explain(account, hideAddresses(refusal.detail));
    const event = {
      type: 'account.needs_attention',
      account: account.id,
      data: { code: refusal.code, detail },
    } as const;
    const db = await store.open();
    await db.transaction().execute(async (trx) => {
      if (await writeState(trx, account, { problem: detail }, { unlessMarked: true }))
        await events.emit(account.tenant, event, trx);
    });
    marked = true;
  };

  /** Some vendors answer a missing permission as they do a dead token. Only a refused probe tells that it is dead. */
  const judge = async (refusal: Problem, { name, errand }: Outbound): Promise<void> => {
    marked = await isMarked();
    if (marked) return;
    if (name === account.service.probe?.call) return mark(refusal);
    if (account.tenant === CONFIG_TENANT || Date.now() - probedAt < QUIET_MS) return;
    probedAt = Date.now();
    const failure = await probe(account, next, errand.id);
    if (failure?.code === 'vendor-auth') await mark(failure);
  };

  const clear = async (): Promise<void> => {
    [marked, lookedAt] = [false, Date.now()];
    if (!(await isMarked())) return;
    probedAt = 0;
    await writeState(await store.open(), account, { problem: null });
  };

  const note = (error: unknown): void =>
    context.logger.warn({ account: account.id, reason: String(error) }, "an account's status could not be stored");

  return async (outbound) => {
    const result = await resultOf(next, outbound);
    if (result instanceof Problem) {
      if (result.code === 'vendor-auth') await judge(result, outbound).catch(note);
    } else if (isSuccess(result.status)) {
      if (marked) await clear().catch(note);
      // Another node, or the last run, may have marked it. The call does not wait to find out.
      else if (Date.now() - lookedAt >= QUIET_MS) clear().catch(note);
    }
    return answerOf(result);
  };
}

function explain({ service, tenant, oauth }: Account, said: string): string {
  const vendor = service.title ?? service.name;
  if (oauth && !oauth.firstGrant) return `${vendor} no longer grants access to this account. Connect it again.`;
  const quote = [...said.replace(/[\p{Cc}\p{Surrogate}]+/gu, ' ')].slice(0, LONGEST_QUOTE).join('');
  const advice = tenant === CONFIG_TENANT ? 'Correct them in the config.' : 'Enter new ones.';
  return `${vendor} refuses the credentials. ${advice} (${quote})`;
}
