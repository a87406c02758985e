import { DEFAULT_LIMITS } from '../config/config.js';
import { packageRoot } from '../files/package-root.js';
import { SHIPPED_API, shippedSpecs } from '../files/shipped-specs.js';
import { Cache, shippedCacheFolder } from './cache/cache.js';
import { describeJob } from './job.js';
import { type Compiled, loadThrough } from './load-plan.js';

/** Compiles the shipped specs into dist/, where `loadPlan` finds it wherever the package is installed. */
export async function compileShipped(root: string = packageRoot): Promise<Compiled> {
  const config = { baseDir: root, spec: [], extensions: [], includeRoots: [], limits: DEFAULT_LIMITS };
  // Two Plans, and the parser's findings on each spec.
  const cache = new Cache(shippedCacheFolder(root), 2 + shippedSpecs(root).length);
  const all = await loadThrough(cache, describeJob(config, root));
  // A config that turns the protocols off starts warm too.
  if (all.plan) await loadThrough(cache, describeJob({ ...config, spec: [SHIPPED_API] }, root));
  return all;
}
