import { isSuccess, type Message } from '../../message/message.js';
import type { Witness } from '../../pipeline/witness.js';
import { Problem } from '../../problems.js';
import type { Lease } from '../../state/locks.js';
import type { Account } from '../../upstream/accounts.js';
import { Lost } from '../../upstream/exchange.js';

/**
 * Runs inside the write's lock, once it has passed every check and before it changes anything. If it rejects, nothing
 * is sent. A read that is made with `replay` gets the answers that the write has just had, with no call of its own.
 */
export type BeforeChange = (account: Account, replay: Replay) => Promise<void>;

export interface Replay {
  witness: Witness;
  locks: Lease[];
}

/** Watches the calls of one write, and holds back the first that would change something until `beforeChange` has run. */
export class Onlooker {
  /** How many changes the service has confirmed. */
  made = 0;
  /** The service may have made a change that it did not confirm. */
  doubtful = false;
  readonly #beforeChange: BeforeChange;
  readonly #reads = new Map<string, Promise<Message>>();
  #gate?: Promise<void>;

  constructor(beforeChange: BeforeChange) {
    this.#beforeChange = beforeChange;
  }

  readonly witness: Witness = async ({ account, locks, read }, send) => {
    if (read !== undefined) {
      const answer = send();
      if (!this.#gate) this.#reads.set(read, answer);
      return answer;
    }
    this.#gate ??= this.#beforeChange(account, { witness: this.#replay, locks }).finally(() => this.#reads.clear());
    await this.#gate;
    try {
      const answer = await send();
      if (isSuccess(answer.status)) this.made++;
      this.doubtful ||= answer.status >= 500;
      return answer;
    } catch (error) {
      this.doubtful ||= leavesDoubt(error);
      throw error;
    }
  };

  readonly #replay: Witness = async ({ read }, send) => {
    if (read === undefined) throw new Problem('internal-error', 'A read of the values before would change something.');
    return this.#reads.get(read) ?? send();
  };
}

function leavesDoubt(error: unknown): boolean {
  if (error instanceof Lost) return error.sent;
  const { status, code } = Problem.from(error);
  return status >= 500 && status !== 503 && code !== 'vendor-auth' && code !== 'service-unreachable';
}
