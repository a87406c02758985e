import { didYouMean } from '../../files/did-you-mean.js';
import type { Job } from '../job.js';
import { type Documents, documentOf } from './documents.js';
import { type Files, isFolder } from './files.js';
import { child, type Document, isNull, type SourceFile, scalarOf } from './node.js';
import type { Problems } from './problems.js';

/** A root RAML file and the extensions that apply to it, in order. */
export interface ApiFiles {
  main: Document;
  extensions: Document[];
}

export interface Gathered {
  apis: ApiFiles[];
  /** False if a file was left out because of an error, so that what it declares may seem to be missing. */
  complete: boolean;
}

/** Opens the files that the config lists, and gives each extension to the API that its `extends` leads to. */
export function gatherApis(job: Job, files: Files, documents: Documents, problems: Problems): Gathered {
  const apis: ApiFiles[] = [];
  let complete = true;

  function open(file: SourceFile | undefined): Document | undefined {
    if (!file) return undefined;
    const header = documentOf(file);
    if (header.kind === 'api' || header.kind === 'extension') {
      const doc = documents.open(file);
      if (!doc.root || doc.root.kind === 'map') return doc.root && doc;
      return problems.error(
        doc.root,
        isNull(doc.root) ? 'The file has nothing after its header' : 'Expected keys here',
      );
    }
    const meant = header.fragment && didYouMean(header.fragment, ['Extension', 'Overlay']);
    return problems.error(
      { doc: header, offset: 0 },
      header.fragment ? `A ${header.fragment} is neither an API nor an extension` : 'The file has no RAML header',
      meant || 'Its first line must be "#%RAML 1.0", "#%RAML 0.8", "#%RAML 1.0 Extension" or "#%RAML 1.0 Overlay".',
    );
  }

  /** From the API down to `doc`. */
  function chainTo(doc: Document | undefined, below: Document[] = []): Document[] | undefined {
    if (doc?.kind !== 'extension') return doc && [doc, ...below];
    const base = scalarOf(child(doc.root, 'extends'));
    if (!base) return problems.error({ doc, offset: 0 }, 'The file has no "extends"', 'Add "extends: <the API file>".');
    if (below.includes(doc)) return problems.error(base, 'These files extend each other in a circle');
    return chainTo(open(files.follow(base.text, base)), [doc, ...below]);
  }

  function add(file: SourceFile | undefined, asSpec: boolean): void {
    const [main, ...extensions] = chainTo(open(file)) ?? [];
    if (main && asSpec && !apis.some((api) => api.main === main)) apis.push({ main, extensions: [] });
    const api = apis.find((each) => each.main === main);
    const last = extensions.at(-1);
    if (main && !asSpec && !last) {
      const fix = 'List it under "spec", or start it with "#%RAML 1.0 Extension".';
      problems.error({ doc: main, offset: 0 }, 'This file is listed as an extension, but is an API', fix);
    } else if (main && last && !api && specsRead) {
      const served = apis.map((each) => each.main.file.name).join(', ');
      const at = child(last.root, 'extends') ?? { doc: last, offset: 0 };
      problems.error(at, `This extends "${main.file.name}", which is not served`, `The config's spec is ${served}.`);
    }
    if (api) api.extensions.push(...extensions.filter((doc) => !api.extensions.includes(doc)));
    else complete = false;
  }

  function addFolder(folder: string): void {
    for (const path of files.list(folder).filter((each) => !isFolder(each))) {
      const file = files.read(path);
      // An extension whose header is missing or misspelt must not be passed over in silence.
      if (!file || documentOf(file).kind === 'extension' || /^extends:/m.test(file.text)) add(file, false);
    }
  }

  let specsRead = false;
  for (const path of job.specs) add(files.read(path), true);
  specsRead = complete;
  if (job.shipped) addFolder(job.names.shippedExtensions);
  for (const path of job.extensions) {
    if (isFolder(path)) addFolder(path);
    else add(files.read(path), false);
  }
  return { apis, complete };
}

/** The documents, and every library and fragment with `uses` that they lead to. */
export function withLibraries(docs: Document[]): Document[] {
  const all = new Set(docs);
  for (const doc of all) {
    for (const { library } of doc.uses.values()) if (library) all.add(library);
    for (const fragment of doc.fragments ?? []) all.add(fragment);
  }
  return [...all];
}
