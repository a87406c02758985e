import { type ApplyOptions, applyWrite } from './client/apply-write.js';
import { Failure } from './client/failure.js';
import { type PlanOptions, showPlan } from './client/plan-write.js';
import { inSession } from './client/session.js';
import { type CopyOptions, copyWrite } from './client/zone-write.js';

type Options = CopyOptions & ApplyOptions & PlanOptions & { dryRun?: boolean };

export function zoneCopy(zone: string, options: Options): Promise<void> {
  return inSession(options, async (session) => {
    if (options.detailedExitcode && !options.dryRun) throw new Failure('usage', '--detailed-exitcode needs --dry-run.');
    const write = await copyWrite(session, zone, options);
    await (options.dryRun ? showPlan : applyWrite)(session, write, options);
  });
}
