import { didYouMean } from '../files/did-you-mean.js';
import type { Filter } from '../message/filter.js';
import type { Drop } from '../message/write-json.js';
import { Problem } from '../problems.js';

const MOST_NAMED = 10;
const LONGEST_NAME = 200;

/** `(x-proxy-strict)`: what would have been dropped is a 400 that names it. */
export function refuseDrops(drops: Drop[] | undefined, what: 'query parameter' | 'field', filter: Filter): void {
  if (!drops?.length) return;
  const sentences = drops.slice(0, MOST_NAMED).map(({ path, why }) => {
    const subject = path.length === 0 ? 'The body' : `The ${what} "${path.join('.').slice(0, LONGEST_NAME)}"`;
    if (why === 'wrong-shape') return `${subject} does not have the documented shape.`;
    return `${subject} is not documented. ${suggest(path, filter) ?? ''}`.trim();
  });
  throw new Problem('undocumented-input', sentences.join(' '));
}

function suggest(path: Drop['path'], filter: Filter): string | undefined {
  let holder: Filter | undefined = filter;
  for (const step of path.slice(0, -1)) holder = typeof step === 'number' ? holder?.items() : holder?.field(step);
  return didYouMean(String(path.at(-1)).slice(0, LONGEST_NAME), holder?.names() ?? []);
}
