import { MIGRATIONS } from './schema/index.js';

/** The steps that a database of this version has yet to take. */
export function stepsAfter(version: number): string[] {
  if (version > MIGRATIONS.length) {
    throw new Error('it was written by a newer release of raml-bridge, and was left untouched. Upgrade to use it.');
  }
  return MIGRATIONS.slice(version);
}
