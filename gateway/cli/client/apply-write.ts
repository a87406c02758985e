import { count } from '../count.js';
import type { ZonePlan } from './answers.js';
import { isEmpty, isSettled, planLines, tally } from './diff.js';
import { Failure } from './failure.js';
import { planWrite } from './plan-write.js';
import { writeInRounds } from './rounds.js';
import type { Session } from './session.js';
import type { ZoneWrite } from './zone-write.js';

export interface ApplyOptions {
  yes?: boolean;
  force?: boolean;
  checksum?: string;
  publish: boolean;
  roundTime?: number;
}

const ROUND_SECONDS = 10;
/** A round reads the zone before and after it writes. At five reads' length, most of the time still goes to writing. */
const READS_PER_ROUND = 5;
const LONGEST_ROUND_SECONDS = 300;

/** Plans, shows the plan, checks the guards, asks, and applies exactly that plan. */
export async function applyWrite(session: Session, write: ZoneWrite, options: ApplyOptions): Promise<void> {
  const { terminal } = session;
  const { zone } = write;
  const { force, checksum } = options;
  const publish = options.publish ? undefined : false;
  const began = performance.now();
  const plan = await planWrite(session, write, { checksum, publish });
  const fitted = Math.ceil((READS_PER_ROUND * (performance.now() - began)) / 1000);
  const seconds = options.roundTime ?? Math.min(Math.max(ROUND_SECONDS, fitted), LONGEST_ROUND_SECONDS);

  if (plan.needs_force?.length) {
    const risks = plan.needs_force.join(' ');
    if (!force) {
      throw new Failure('needs-force', `${risks} Nothing was changed. Add --force if that is meant.`, {
        zone,
        ...plan,
      });
    }
    terminal.warn(risks);
  }
  if (!isSettled(plan) && !options.yes && process.stdin.isTTY) await ask(session, zone, plan);

  // An empty plan is sent too: at a vendor that stages edits, that publishes what an earlier run left pending.
  const made = await writeInRounds(session, write, {
    changes: plan.changes,
    checksum: checksum ?? plan.checksum,
    query: { force, publish, time_limit: seconds },
  });
  const { needs_force: _, pending: _pending, ...rest } = plan;
  terminal.document({ zone, ...rest, applied: true, changes: made });
  if (isEmpty(plan)) return;
  const outcome = `${options.publish ? 'Applied' : 'Staged, not published'}: ${tally(made, ['created', 'updated', 'deleted'])}.`;
  terminal.print([[['green', outcome]]]);
  if (plan.to_account && !terminal.json) {
    terminal.tell([`The domain's name servers are unchanged. Point them at ${plan.to_account} to serve this copy.`]);
  }
}

async function ask({ terminal }: Session, zone: string, plan: ZonePlan): Promise<void> {
  if (process.stdin.readableEnded) {
    throw new Failure(
      'cancelled',
      'Standard input held the file, so it cannot answer. Nothing was changed. Add --yes.',
    );
  }
  // Nobody is asked about a plan that went elsewhere.
  if (terminal.json || !process.stdout.isTTY) terminal.tell(planLines(zone, plan));
  const where = plan.to_account ? `${zone} at ${plan.to_account}` : zone;
  if (
    !(await terminal.confirm(
      `Apply ${count(plan.changes.length + (plan.pending?.length ?? 0), 'change')} to ${where}?`,
    ))
  ) {
    throw new Failure('cancelled', 'Cancelled. Nothing was changed.', { zone, ...plan });
  }
}
