import { Problem } from '../problems.js';
import { catalogue } from './catalogue.js';
import type { Calls } from './flow.js';
import { scriptFailed } from './outcome.js';
import type { Parts } from './parts.js';
import { buildSelfCalls } from './self-calls.js';

/** `(x-proxy-delegated)`: the service `self`, less whatever no scope guards. */
export function buildDelegatedCalls(parts: Parts): Calls {
  const calls = buildSelfCalls(parts);

  return async (name, input, visit) => {
    if (catalogue(name, visit, parts))
      throw scriptFailed(`a delegated route may not call "${name}", which no scope guards`);
    try {
      return await calls(name, input, visit);
    } catch (error) {
      // The flow answers in its client's own words, which seldom have room for a cause. A read that finds nothing is no fault.
      const { status, code, reason } = Problem.from(error);
      const called = name.replace(/\{([^{}]+)\}/g, (written, param: string) => input.params[param] ?? written);
      if (status !== 404 || !name.startsWith('GET '))
        visit.errand.notes.push(`${called}: ${code}${reason ? `: ${reason}` : ''}`);
      throw error;
    }
  };
}
