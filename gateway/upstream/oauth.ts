import { createRedactor } from '../access/redact.js';
import { Problem } from '../problems.js';
import type { AskGrant, OAuthClient, Tokens } from './grant.js';
import { answerOf, type Outbound, type Result, resultOf, type ServiceCall } from './outbound.js';
import { redactFailure } from './redaction.js';
import type { TokenStore } from './token-store.js';

/** Refused credentials are not tried again at once: a service may lock the account. */
const REFUSED_MS = 10_000;

/** `borrowed`: it was found in the store, and may be as dead as the one before it. */
type InUse = Tokens & { borrowed?: boolean };

/** Sends each call with an access token. However many calls and nodes need a new one, one grant is asked for at a time. */
export function withOAuth(
  next: ServiceCall,
  { firstGrant }: OAuthClient,
  ask: AskGrant,
  store: TokenStore,
): ServiceCall {
  let token: InUse | undefined;
  let dead: string | undefined;
  let renewing: Promise<InUse> | undefined;
  let refusal: { problem: Problem; until: number } | undefined;

  const borrow = (kept: Tokens | undefined): InUse | undefined =>
    kept && kept.access !== dead && Date.now() < kept.renewAt ? { ...kept, borrowed: true } : undefined;

  const grant = async (kept: Tokens | undefined, outbound: Outbound): Promise<Tokens | Problem> => {
    let answer: Tokens | Problem = new Problem('vendor-auth', 'Its access has run out.');
    if (kept?.refresh !== undefined) {
      // A refresh token may work only once. Where there is another way in, it is forgotten before it is used.
      if (firstGrant) await store.write({ access: kept.access, renewAt: 0 });
      answer = await ask({ grant_type: 'refresh_token', refresh_token: kept.refresh }, outbound);
      if (!(answer instanceof Problem)) return { ...answer, refresh: answer.refresh ?? kept.refresh };
    }
    return firstGrant ? ask(firstGrant, outbound) : answer;
  };

  const renew = async (outbound: Outbound): Promise<InUse> => {
    // Another node may have renewed them while this one waited.
    const kept = await store.read();
    const borrowed = borrow(kept);
    if (borrowed) return borrowed;
    if (refusal && Date.now() < refusal.until) throw refusal.problem;
    const granted = await grant(kept, outbound);
    if (granted instanceof Problem) {
      refusal = { problem: granted, until: Date.now() + REFUSED_MS };
      throw granted;
    }
    // A service may give the same access token again.
    dead = undefined;
    await store.write(granted);
    return granted;
  };

  const find = async (outbound: Outbound): Promise<InUse> => {
    token = borrow(await store.read()) ?? (await store.alone(() => renew(outbound)));
    return token;
  };

  const current = (outbound: Outbound, refused?: InUse): InUse | Promise<InUse> => {
    if (refused && token === refused) [token, dead] = [undefined, refused.access];
    if (!renewing && token && Date.now() < token.renewAt) return token;
    renewing ??= find(outbound).finally(() => {
      renewing = undefined;
    });
    return renewing;
  };

  const send = async (outbound: Outbound, { access }: Tokens): Promise<Result> => {
    const headers = { ...outbound.message.headers, authorization: `Bearer ${access}` };
    const result = await resultOf(next, { ...outbound, message: { ...outbound.message, headers } });
    return redactFailure(result, () => createRedactor([access]));
  };

  return async (outbound) => {
    let used: InUse | undefined;
    for (let tries = 1; ; tries++) {
      used = await current(outbound, used);
      const result = await send(outbound, used);
      // A call whose token was refused has done nothing, so even an unsafe one can be sent again.
      const again = result instanceof Problem && result.code === 'vendor-auth' && !outbound.message.stream;
      if (!again || tries >= (used.borrowed ? 3 : 2)) return answerOf(result);
    }
  };
}
