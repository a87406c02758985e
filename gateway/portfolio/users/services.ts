import { randomUUID } from 'node:crypto';
import type { Vault } from '../../access/vault.js';
import type { Context } from '../feature.js';
import { Passwords } from './passwords.js';
import { type Guard, Roster, type UserRow } from './roster.js';
import { Sessions } from './sessions.js';
import { Setup } from './setup.js';
import { Throttle } from './throttle.js';
import { UserKeys } from './user-keys.js';

export const FORGET_JOB = 'forget-user';

/** By then the requests and jobs that were at work for a user who was removed have ended. */
const FORGET_AGAIN_MS = 15 * 60_000;

export type Services = ReturnType<typeof createServices>;

/** What the routes and the command line share. */
export function createServices(
  { config, logger, parts }: Context,
  vault: Vault,
  forget: (id: string) => Promise<void>,
) {
  const { store, jobs } = parts;
  const passwords = new Passwords(config.limits);
  const roster = new Roster(store, vault, passwords);
  const throttle = new Throttle(store);

  return {
    roster,
    throttle,
    sessions: new Sessions(store, passwords),
    setup: new Setup(store, roster),
    keys: new UserKeys(store),

    /** The user, if the password is theirs. An email that is nobody's costs the same, and is throttled the same. */
    async prove(email: string, password: string, address: string): Promise<UserRow | undefined> {
      const user = await roster.find('email', email);
      const right = await throttle.guess(email, address, () => passwords.matches(password, user?.password));
      return right ? user : undefined;
    },

    /** The job is stored first, so that a node which dies halfway leaves nothing behind for good. */
    async remove(id: string, guard?: Guard): Promise<void> {
      await jobs.add(FORGET_JOB, randomUUID(), id, { delayMs: FORGET_AGAIN_MS });
      await roster.remove(id, guard);
      await forget(id).catch((error) =>
        logger.warn({ user: id, reason: String(error) }, "a removed user's data is left for a job to delete"),
      );
    },
  };
}
