import type { Plan } from '../plan/plan.js';
import { Annotations } from './annotations/annotations.js';
import { checkAlone } from './annotations/check-alone.js';
import { checkPlacement } from './annotations/placement.js';
import { ServiceTable } from './annotations/service-table.js';
import { Values } from './annotations/values.js';
import type { Recall } from './cache/recall.js';
import { Lints } from './lints/lints.js';
import { lintOpenAny } from './lints/open-any.js';
import { lintRenames } from './lints/renames.js';
import { lintSecrets } from './lints/secrets.js';
import { lintUnsecuredWrites } from './lints/unsecured-write.js';
import type { Names } from './raml/names.js';
import { buildApi } from './routes/api.js';
import { checkCollisions, checkDirectories } from './routes/cross-checks.js';
import { SchemeTable } from './routes/scheme-table.js';
import { ScriptTable } from './scripts/script-table.js';
import { type ApiFiles, withLibraries } from './source/api-files.js';
import type { Documents } from './source/documents.js';
import type { Files } from './source/files.js';
import { child, entriesOf } from './source/node.js';
import type { Problems } from './source/problems.js';
import { Inheritance } from './types/inheritance.js';
import { JsonSchemas } from './types/json-schemas.js';
import { RamlTypes } from './types/raml-types.js';
import { SchemaFiles } from './types/schema-files.js';
import { TypeTable } from './types/type-table.js';

export interface Sources {
  /** False if a file was left out because of an error. */
  complete: boolean;
  files: Files;
  documents: Documents;
  problems: Problems;
  nesting: number;
  recall: Recall;
}

/** Goes on past every error, so that all are found. The Plan is sound only if there was none. */
export function buildPlan(apis: (ApiFiles & { names: Names })[], sources: Sources): Plan {
  const { complete, files, documents, problems, nesting, recall } = sources;
  const roots = apis.flatMap(({ main, extensions }) => [main, ...extensions]);
  const docs = withLibraries(roots).filter(({ kind }) => kind !== 'included');
  const declared = docs.flatMap(({ root }) => entriesOf(child(root, 'annotationTypes')).map(({ key }) => key.text));
  const placed = docs.flatMap((doc) => checkPlacement(doc, new Set(declared), problems));

  const values = new Values(problems);
  const scripts = new ScriptTable(files, problems, recall);
  const services = new ServiceTable(roots, complete, values, scripts);
  const annotations = new Annotations(values, scripts, services, nesting);
  const schemes = new SchemeTable(annotations, problems);
  const table = new TypeTable();
  const schemaFiles = new SchemaFiles(files, documents, nesting, problems);

  const built = apis.map((api, index) => {
    const { names } = api;
    const inheritance = new Inheritance();
    const types = new RamlTypes(names, new JsonSchemas(schemaFiles, inheritance, problems), inheritance, problems);
    const result = buildApi(api, index, { problems, annotations, services, scripts, table, schemes, names, types });
    // What no route uses is checked all the same, and then thrown away.
    const unused = new TypeTable();
    for (const declaration of names.declarations('types')) unused.add(types.declared(declaration));
    return result;
  });
  const usedScripts = [...scripts.scripts];
  const alone = new Annotations(values, scripts, services, nesting);
  for (const entry of placed) checkAlone(entry, alone);

  const routes = built.flatMap((each) => each.routes);
  const plan: Plan = {
    apis: built.map(({ api }) => api),
    routes: routes.map(({ route }) => route),
    types: table.types,
    scripts: usedScripts,
    services: services.services,
    securitySchemes: schemes.schemes,
  };
  checkCollisions(routes, plan, problems);
  checkDirectories(routes, plan.apis, problems);

  const lints = new Lints(problems);
  for (const file of files.texts) lints.allowancesIn(file);
  // Also beside an error, whose excerpt must not show one.
  lintSecrets(files.texts, placed, lints);
  if (problems.failed) return plan;
  const renames = annotations.renamePlaces();
  lintRenames(plan, (rename) => renames.get(rename), lints);
  lintOpenAny(routes, lints);
  lintUnsecuredWrites(routes, plan.types, lints);
  return plan;
}
