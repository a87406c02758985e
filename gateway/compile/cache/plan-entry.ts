import type { Diagnostic } from '../../files/diagnostic.js';
import type { Plan } from '../../plan/plan.js';
import type { Job } from '../job.js';
import type { Cache } from './cache.js';
import { fingerprint } from './fingerprint.js';

/** The name and fingerprint of every file that was read or looked for, and of every folder that was listed. */
export type Inputs = [name: string, fingerprint: string][];

interface PlanEntry {
  plan: Plan;
  diagnostics: Diagnostic[];
  inputs: Inputs;
}

export function readPlan(cache: Cache, job: Job): PlanEntry | undefined {
  return cache.read<PlanEntry>('plan', keyOf(job), ({ inputs }) =>
    inputs.every(([name, recorded]) => fingerprint(job.names.pathOf(name)) === recorded),
  );
}

export function writePlan(cache: Cache, job: Job, entry: PlanEntry): void {
  cache.write('plan', keyOf(job), entry);
}

function keyOf({ names, specs, extensions, includeRoots, shipped, nesting }: Job): string {
  const named = [specs, extensions, includeRoots].map((paths) => paths.map((path) => names.nameOf(path)));
  return JSON.stringify([named, shipped, nesting]);
}
