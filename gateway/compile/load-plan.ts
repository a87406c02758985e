import { join } from 'node:path';
import type { Config } from '../config/config.js';
import type { Diagnostic } from '../files/diagnostic.js';
import { packageRoot } from '../files/package-root.js';
import type { Plan } from '../plan/plan.js';
import { Cache, shippedCacheFolder } from './cache/cache.js';
import { readPlan, writePlan } from './cache/plan-entry.js';
import type { Recall } from './cache/recall.js';
import type { Compilation } from './compile.js';
import { describeJob, type Job } from './job.js';

export type CompileConfig = Pick<Config, 'baseDir' | 'spec' | 'extensions' | 'includeRoots' | 'dataDir' | 'limits'>;

export interface Compiled {
  /** Absent if any diagnostic is an error. */
  plan?: Plan;
  diagnostics: Diagnostic[];
  /** Every file that was read or looked for, and every folder that was listed. */
  inputs: [path: string, fingerprint: string][];
}

const KEPT_ENTRIES = 24;

/** Compiles a config's RAML, or takes the result from the cache. Bad input gives diagnostics, never an exception. */
export function loadPlan(config: CompileConfig, shippedRoot: string = packageRoot, recall?: Recall): Promise<Compiled> {
  const [own, shipped] = [join(config.dataDir, 'compiled'), shippedCacheFolder(shippedRoot)];
  const open = () => new Cache(own, KEPT_ENTRIES, shipped);
  // Opening one reads all the compiler's files, for its version.
  const cache = recall ? recall.of('cache', `${own} ${shipped}`, open) : open();
  return loadThrough(cache, describeJob(config, shippedRoot), recall);
}

export async function loadThrough(cache: Cache, job: Job, recall?: Recall): Promise<Compiled> {
  // Whoever recalls is after the next compile too, which a cached Plan would leave to start from nothing.
  const cached = recall ? undefined : readPlan(cache, job);
  const { inputs, ...outcome } = cached ?? (await compileAndKeep(cache, job, recall));
  return { ...outcome, inputs: inputs.map(([name, fingerprint]) => [job.names.pathOf(name), fingerprint]) };
}

async function compileAndKeep(cache: Cache, job: Job, recall?: Recall): Promise<Compilation> {
  // Loading the compiler and its libraries takes longer than a whole warm start.
  const { compile } = await import('./compile.js');
  const compilation = await compile(job, cache, recall);
  const { plan } = compilation;
  if (plan) writePlan(cache, job, { ...compilation, plan });
  return compilation;
}
