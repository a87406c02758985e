import type { Diagnostic } from '../files/diagnostic.js';
import type { Plan } from '../plan/plan.js';
import { buildPlan } from './build-plan.js';
import type { Cache } from './cache/cache.js';
import type { Inputs } from './cache/plan-entry.js';
import { Recall } from './cache/recall.js';
import type { Job } from './job.js';
import { validate } from './parser/validate.js';
import { Names } from './raml/names.js';
import { gatherApis, withLibraries } from './source/api-files.js';
import { Documents } from './source/documents.js';
import { Files } from './source/files.js';
import { Problems } from './source/problems.js';
import { TooManyAlternatives } from './types/inheritance.js';

export interface Compilation {
  plan?: Plan;
  diagnostics: Diagnostic[];
  inputs: Inputs;
}

/** RAML files in, a Plan and every problem out. */
export async function compile(job: Job, cache: Cache, recall = new Recall()): Promise<Compilation> {
  recall.turn();
  const problems = new Problems();
  const files = new Files(job, problems);
  let plan: Plan | undefined;
  try {
    plan = await readBuildAndValidate(job, files, problems, cache, recall);
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof TooManyAlternatives)) throw error;
    const message = 'The types, includes or scripts of this API are nested too deeply, or combine in too many ways';
    problems.add({ severity: 'error', file: job.names.nameOf(job.specs[0] ?? '.'), line: 1, column: 1, message });
  }
  // Going through JSON makes a fresh Plan the same as a cached one.
  const result = problems.failed ? {} : { plan: JSON.parse(JSON.stringify(plan)) as Plan };
  return { ...result, diagnostics: problems.list(), inputs: files.inputs };
}

async function readBuildAndValidate(
  job: Job,
  files: Files,
  problems: Problems,
  cache: Cache,
  recall: Recall,
): Promise<Plan | undefined> {
  const documents = new Documents(files, problems, job.nesting, recall);
  const { apis, complete } = gatherApis(job, files, documents, problems);
  if (documents.overLimit) return undefined;
  const named = apis.map((api) => ({ ...api, names: new Names(api, problems) }));
  const plan = buildPlan(named, { complete, files, documents, problems, nesting: job.nesting, recall });
  for (const api of named) {
    // Without a library, the parser would report every use of it.
    if (
      withLibraries([api.main, ...api.extensions]).some(({ uses }) => [...uses.values()].some((u) => !u.library?.root))
    )
      continue;
    await validate(api, api.names, cache, problems);
  }
  return plan;
}
