import { createRedactor } from '../access/redact.js';
import { emptyMessage } from '../message/message.js';
import type { Parts } from '../pipeline/parts.js';
import { asGateway, probe } from '../pipeline/probe-account.js';
import { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import { createSignature } from '../upstream/auth.js';
import { Lost } from '../upstream/exchange.js';
import type { Tap } from '../upstream/upstream.js';
import { diagnoseAnswer, type Heard } from './diagnose-answer.js';
import { diagnoseConnection } from './diagnose-connection.js';
import type { Finding } from './finding.js';

const LONGEST_READ = 8192;
const LONGEST_QUOTE = 300;

/** Tries accounts. Its `tap` has to stand in their gateway, since a problem for callers leaves out what went wrong. */
export class Examiner {
  /** By an account's key: how its last call ended. */
  readonly #last = new Map<string, { heard?: Heard; lost?: Lost; origin: string }>();

  readonly tap: Tap = async (request, { account, send }) => {
    const { origin } = request;
    try {
      const answer = await send(request);
      const { status, headers, contentType, body } = answer;
      const text = body instanceof Buffer ? body.toString('utf8', 0, LONGEST_READ) : '';
      const isPage =
        /^\s*<(?:!doctype html|html)/i.test(text) || (/html/i.test(contentType) && /^\s*<(?!\?xml)/.test(text));
      const aheadMs = Date.now() - Date.parse(String(headers.date));
      this.#last.set(account.key, { origin, heard: { status, text, isPage, aheadMs } });
      return answer;
    } catch (error) {
      if (error instanceof Lost) this.#last.set(account.key, { origin, lost: error });
      throw error;
    }
  };

  async examine(account: Account, parts: Parts): Promise<Finding> {
    const call = parts.serviceCall(account);
    // A call that is not marked safe is never retried, and some services count each failure against the address.
    const problem = await (account.service.probe
      ? probe(account, (outbound) => call({ ...outbound, safe: false }))
      : knock(account, parts));
    const { heard, lost, origin = account.origin } = this.#last.get(account.key) ?? {};
    this.#last.delete(account.key);
    if (!problem && account.service.probe) return { verdict: 'ok', message: 'It works.' };
    if (!problem) {
      const untried =
        account.service.credentials.length > 0 ? ' The credentials were not tried: the service declares no probe.' : '';
      return { verdict: 'reachable', message: `${new URL(origin).host} answers.${untried}` };
    }
    const finding = lost ? diagnoseConnection(lost, origin, account) : diagnoseAnswer(problem, heard, account);
    const said = createRedactor(account.secrets)(finding.said ?? '')
      .replace(/\s+/g, ' ')
      .trim();
    return { ...finding, said: said.slice(0, LONGEST_QUOTE) };
  }
}

/** For a service that declares no read: any answer to OPTIONS, with no credential, shows that it is there. */
function knock(account: Account, { upstream }: Parts): Promise<Problem | undefined> {
  const outbound = { method: 'OPTIONS', path: '', message: emptyMessage(), accept: '*/*', safe: true };
  return upstream
    .send(
      { ...account, signature: createSignature(undefined, {}) },
      { ...outbound, ...asGateway(account), wants: () => 'discard' },
    )
    .then(() => undefined, Problem.from);
}
