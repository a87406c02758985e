import { type ZonePlan, zonePlan } from './answers.js';
import { isSettled, planLines } from './diff.js';
import { asFailure, Failure } from './failure.js';
import { patiently } from './patience.js';
import type { Session } from './session.js';
import type { ZoneWrite } from './zone-write.js';

export interface PlanOptions {
  checksum?: string;
  publish?: boolean;
  detailedExitcode?: boolean;
}

const DRIFT = 2;

/** Plans, and prints the plan. With a checksum that no longer fits, it prints the plan as it is now, and fails. */
export async function planWrite(session: Session, write: ZoneWrite, options: PlanOptions): Promise<ZonePlan> {
  const { checksum, publish } = options;
  const { zone } = write;
  try {
    const plan = await patiently(session, `Planning ${zone}`, () => write.send({ dry_run: true, checksum, publish }));
    session.terminal.print(planLines(zone, plan));
    return plan;
  } catch (error) {
    const { code, members } = asFailure(error);
    if (code !== 'zone-changed') throw error;
    const now = zonePlan.safeParse(members).data;
    if (now) session.terminal.print(planLines(zone, now));
    const detail = `${zone} or its source has changed since the plan with that checksum. Nothing was changed.`;
    throw new Failure(code, detail, members, now ? [`The plan now has the checksum ${now.checksum}.`] : []);
  }
}

/** The whole of a command that only plans. */
export async function showPlan(session: Session, write: ZoneWrite, options: PlanOptions): Promise<void> {
  const { terminal } = session;
  const plan = await planWrite(session, write, options);
  terminal.document({ zone: write.zone, ...plan });
  if (isSettled(plan)) return;
  terminal.print([[['dim', `Checksum: ${plan.checksum}`]]]);
  if (plan.needs_force?.length) terminal.warn(`${plan.needs_force.join(' ')} Applying it takes --force.`);
  if (options.detailedExitcode) process.exitCode ||= DRIFT;
}
