import { resolve } from 'node:path';
import type { Config } from '../config/config.js';
import { protocolExtension, SHIPPED_API, shippedSpecs } from '../files/shipped-specs.js';
import { BUILTIN, FileNames } from './source/file-names.js';

/** What to compile. Every path is absolute. */
export interface Job {
  names: FileNames;
  specs: string[];
  /** Whether the shipped extensions come before `extensions`. */
  shipped: boolean;
  extensions: string[];
  includeRoots: string[];
  nesting: number;
}

export function describeJob(
  config: Pick<Config, 'baseDir' | 'spec' | 'extensions' | 'includeRoots' | 'limits'>,
  shippedRoot: string,
): Job {
  const names = new FileNames(resolve(config.baseDir), resolve(shippedRoot));
  const specs = config.spec.length > 0 ? config.spec : shippedSpecs(shippedRoot);
  const paths = (listed: string[]) => listed.map((name) => names.pathOf(name));
  const onlyShipped = config.extensions.length === 0 && specs.every((spec) => spec.startsWith(BUILTIN));
  return {
    names,
    specs: paths(specs),
    shipped: specs.includes(SHIPPED_API),
    extensions: paths([...specs.flatMap(protocolExtension), ...config.extensions]),
    // Shipped files need no root, so setting one must not cost the warm start.
    includeRoots: onlyShipped ? [] : paths(config.includeRoots),
    nesting: config.limits.nesting,
  };
}
