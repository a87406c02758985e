import { dirname } from 'node:path';
import type { ParsedNode } from 'yaml';
import type { Recall } from '../cache/recall.js';
import type { Files } from './files.js';
import {
  type At,
  brokenAt,
  child,
  type Document,
  entriesOf,
  isBroken,
  isNull,
  type Node,
  type Scalar,
  type SourceFile,
  scalarAt,
  topOf,
} from './node.js';
import { parseYaml } from './parse-yaml.js';
import type { Problems } from './problems.js';
import { toNodes } from './yaml-nodes.js';

/** How many nodes aliases and repeated includes may add to those that are written out. */
const MOST_REPEATED_NODES = 200_000;

const KINDS: Record<string, Document['kind']> = {
  '': 'api',
  Extension: 'extension',
  Overlay: 'extension',
  Library: 'library',
};

/** A document with nothing read but its first line. Without a RAML header it can only be `included`. */
export function documentOf(file: SourceFile): Document {
  const [header, version, fragment = ''] = /^\s*#%RAML[ \t]+(1\.0|0\.8)(?:[ \t]+(\w+))?\s*?$/m.exec(head(file)) ?? [];
  const kind = header && Object.hasOwn(KINDS, fragment) ? KINDS[fragment] : undefined;
  return { file, kind: kind ?? 'included', version: version === '0.8' ? '0.8' : '1.0', fragment, uses: new Map() };
}

function head({ text }: SourceFile): string {
  return text.trimStart().split('\n', 1).join('');
}

/** Reads RAML files with everything that they include and use. */
export class Documents {
  readonly #files: Files;
  readonly #problems: Problems;
  readonly #nesting: number;
  readonly #recall: Recall;
  readonly #opened = new Map<string, Document>();
  readonly #syntax = new Map<string, ParsedNode | null | undefined>();
  #rootFolder: string | undefined;
  #repeated = 0;
  #overLimit = false;

  constructor(files: Files, problems: Problems, nesting: number, recall: Recall) {
    this.#recall = recall;
    this.#files = files;
    this.#problems = problems;
    this.#nesting = nesting;
  }

  /** Whether reading stopped at a limit, so that the documents are cut short. */
  get overLimit(): boolean {
    return this.#overLimit;
  }

  /** A file that stands on its own: the same document however often it is asked for. */
  open(file: SourceFile): Document {
    const known = this.#opened.get(file.realPath);
    if (known) return known;
    const doc = documentOf(file);
    this.#opened.set(file.realPath, doc);
    if (doc.kind === 'api' || doc.kind === 'extension') this.#rootFolder = dirname(file.path);
    this.#parse(doc, 0);
    return doc;
  }

  #parse(doc: Document, depth: number): void {
    const { path, text } = doc.file;
    const again = this.#syntax.has(path);
    if (!again)
      this.#syntax.set(
        path,
        this.#recall.of('yaml', text, () => parseYaml(doc, this.#problems)),
      );
    const syntax = this.#syntax.get(path);
    if (syntax === undefined) return;
    const root = toNodes(syntax, doc, depth, {
      problems: this.#problems,
      admit: (at, level, aliased) => this.#admit(at, level, aliased || again),
      include: (reference, level) => this.#include(reference, level),
    });
    const mayUse = doc.version === '1.0' && (doc.kind !== 'included' || doc.fragment !== '');
    const uses = mayUse ? child(root, 'uses') : undefined;
    doc.root = uses && root.kind === 'map' ? { ...root, entries: root.entries.filter((e) => e.value !== uses) } : root;
    if (uses && uses.kind !== 'map' && !isNull(uses)) this.#problems.error(uses, '"uses" must map names to files');
    for (const { key, value } of entriesOf(uses)) doc.uses.set(key.text, { key, library: this.#library(value) });
  }

  #library(reference: Node): Document | undefined {
    if (isBroken(reference)) return undefined;
    if (reference.kind !== 'scalar' || reference.value === null) {
      const at =
        reference.doc.includedAt && reference.doc.fragment === 'Library' ? reference.doc.includedAt : reference;
      return this.#problems.error(at, 'A library is named by its file', 'Write "name: file.raml", without !include.');
    }
    const file = this.#files.follow(reference.text, reference, this.#rootFolder);
    if (!file) return undefined;
    if (documentOf(file).kind === 'library') return this.open(file);
    return this.#problems.error(reference, `"${file.name}" is not a library`, 'Start it with "#%RAML 1.0 Library".');
  }

  #include(reference: Scalar, depth: number): Node {
    const [, name = reference.text, pointer] = /^(.+\.(?:json|xsd|schema))#(.*)$/i.exec(reference.text) ?? [];
    const file = this.#files.follow(name, reference, this.#rootFolder);
    if (!file) return brokenAt(reference);
    const includers: SourceFile[] = [];
    for (let at: At | undefined = reference; at; at = at.doc.includedAt) includers.unshift(at.doc.file);
    if (includers.some(({ realPath }) => realPath === file.realPath)) {
      const circle = [...includers, file].map((each) => each.name).join(' -> ');
      this.#problems.error(reference, `The file includes itself: ${circle}`, 'For a recursive type, use its name.');
      return brokenAt(reference);
    }
    const { version } = topOf(reference.doc);
    const doc: Document = { ...documentOf(file), kind: 'included', version, includedAt: reference };
    if (!/\.(raml|ya?ml)$/i.test(file.path) && !file.text.startsWith('#%RAML')) {
      return { ...scalarAt({ doc, offset: 0 }, file.text, 'file'), ...(pointer ? { pointer } : {}) };
    }
    this.#parse(doc, depth);
    const top = topOf(doc);
    if (doc.uses.size > 0) top.fragments = [...(top.fragments ?? []), doc];
    return doc.root ?? brokenAt(reference);
  }

  #admit(at: At, depth: number, repeated: boolean): boolean {
    if (this.#overLimit) return false;
    if (repeated) this.#repeated += 1;
    if (depth > this.#nesting) {
      this.#problems.error(at, `This is nested more than ${this.#nesting} levels deep`, 'The limit is limits.nesting.');
    } else if (this.#repeated > MOST_REPEATED_NODES) {
      const message = `Aliases and repeated includes expand to more than ${MOST_REPEATED_NODES} values`;
      this.#problems.error(at, message, 'Declare what is repeated as a type or a trait.');
    } else return true;
    this.#overLimit = true;
    return false;
  }
}
