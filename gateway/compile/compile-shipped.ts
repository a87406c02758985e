import { DEFAULT_LIMITS } from '../config/config.js';
import { packageRoot } from '../files/package-root.js';
import { Cache, shippedCacheFolder } from './cache/cache.js';
import { describeJob } from './job.js';
import { type Compiled, loadThrough } from './load-plan.js';

/** The Plan and the parser's findings. */
const KEPT_ENTRIES = 2;

/** Compiles the shipped API into dist/, where `loadPlan` finds it wherever the package is installed. */
export function compileShipped(root: string = packageRoot): Promise<Compiled> {
  const config = { baseDir: root, spec: [], extensions: [], includeRoots: [], limits: DEFAULT_LIMITS };
  return loadThrough(new Cache(shippedCacheFolder(root), KEPT_ENTRIES), describeJob(config, root));
}
