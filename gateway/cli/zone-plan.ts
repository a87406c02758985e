import { type PlanOptions, showPlan } from './client/plan-write.js';
import { inSession } from './client/session.js';
import { type FileOptions, fileWrite } from './client/zone-write.js';

export function zonePlan(zone: string, file: string, options: FileOptions & PlanOptions): Promise<void> {
  return inSession(options, async (session) =>
    showPlan(session, await fileWrite(session, zone, file, options), options),
  );
}
