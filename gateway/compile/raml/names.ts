import { didYouMean } from '../../files/did-you-mean.js';
import { holdsOnlyAnnotations } from '../annotations/annotation-key.js';
import type { ApiFiles } from '../source/api-files.js';
import { child, type Document, type Entry, entriesOf, itemsOf, type Scalar, topOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';

export const NOUNS = {
  types: 'type',
  traits: 'trait',
  resourceTypes: 'resource type',
  securitySchemes: 'security scheme',
};
export type Section = keyof typeof NOUNS;

export interface Declaration {
  name: string;
  /** What the first file says, then what each extension adds. */
  parts: [Entry, ...Entry[]];
}

/** A section's entries. RAML 0.8 writes it as a list of maps, and calls types schemas. */
export function declaredIn(doc: Document, section: Section): Entry[] {
  const keys = section === 'types' ? ['schemas', 'types'] : [section];
  return keys.flatMap((key) => itemsOf(child(doc.root, key)).flatMap(entriesOf));
}

/** Finds what a name means in one API: in the file that wrote it, or in a library that this file uses. */
export class Names {
  readonly #files: Document[];
  readonly #main: Document;
  readonly #problems: Problems;
  readonly #tables = new Map<Document, Map<Section, Map<string, Declaration>>>();

  constructor({ main, extensions }: ApiFiles, problems: Problems) {
    this.#main = main;
    this.#files = [main, ...extensions];
    this.#problems = problems;
    for (const doc of extensions) {
      for (const section of Object.keys(NOUNS) as Section[]) {
        for (const entry of declaredIn(doc, section)) this.#extend(section, entry);
      }
    }
  }

  /** `name` is the text of `where`, or a part of it. */
  find(section: Section, name: string, where: Scalar): Declaration | undefined {
    for (const doc of this.#scopes(name, where)) {
      const found = this.#within(doc, section, name);
      if (found) return found;
    }
    return undefined;
  }

  /** Like `find`, but a name that means nothing is reported. */
  require(section: Section, name: string, where: Scalar, builtIn: string[] = []): Declaration | undefined {
    const found = this.find(section, name, where);
    // A parameter that was given no value has been reported as that.
    if (found || (name.includes('<<') && this.#problems.failed)) return found;
    const scopes = this.#scopes(name, where);
    if (scopes.some((doc) => throughUnreadLibrary(doc, name))) return undefined;
    const known = [...builtIn, ...scopes.flatMap((doc) => this.#visible(doc, section, 2))];
    return this.#problems.error(where, `Unknown ${NOUNS[section]} "${name}"`, nearestName(name, known));
  }

  /** Those of the API's own files. */
  declarations(section: Section): Declaration[] {
    return [...this.#table(this.#main, section).values()];
  }

  visible(section: Section): string[] {
    return this.#files.flatMap((doc) => this.#visible(doc, section, 2));
  }

  #extend(section: Section, entry: Entry): void {
    const name = entry.key.text;
    const table = this.#table(this.#main, section);
    // An extension may annotate a library's declaration under its dotted name, but not change it.
    const known = holdsOnlyAnnotations(entry.value) ? this.find(section, name, entry.key) : table.get(name);
    if (known) known.parts.push(entry);
    else table.set(name, { name, parts: [entry] });
  }

  /** A name that came into a template as a parameter means what it meant where the parameter was given. */
  #scopes(name: string, where: Scalar): Document[] {
    if (where.filled) {
      const { template, values } = where.filled;
      const own = this.#scopes(name, template);
      const given = values.filter(({ text }) => name.includes(text) || text.includes(name));
      const theirs = given.flatMap((value) => this.#scopes(name, value));
      const literal = template.text.replace(/<<.*?>>/g, '<>').split(/[\s|()[\]?,]+/);
      return literal.includes(name) ? own : [...theirs, ...own];
    }
    const scopes: Document[] = [];
    for (let doc: Document | undefined = where.doc; doc; doc = doc.includedAt?.doc) scopes.push(doc);
    return topOf(where.doc).kind === 'library' ? scopes : [...scopes, ...this.#files];
  }

  #within(doc: Document, section: Section, name: string): Declaration | undefined {
    const own = this.#table(doc, section).get(name);
    if (own) return own;
    for (const [prefix, { library }] of doc.uses) {
      const inside = library && name.startsWith(`${prefix}.`);
      const found = inside ? this.#within(library, section, name.slice(prefix.length + 1)) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  #visible(doc: Document, section: Section, depth: number): string[] {
    const used = [...(depth > 0 ? doc.uses : [])].flatMap(([prefix, { library }]) =>
      library ? this.#visible(library, section, depth - 1).map((name) => `${prefix}.${name}`) : [],
    );
    return [...this.#table(doc, section).keys(), ...used];
  }

  #table(doc: Document, section: Section): Map<string, Declaration> {
    const holder = doc.kind === 'extension' ? this.#main : doc;
    const sections = this.#tables.get(holder) ?? new Map<Section, Map<string, Declaration>>();
    this.#tables.set(holder, sections);
    let table = sections.get(section);
    if (!table) {
      const entries = holder.kind === 'included' ? [] : declaredIn(holder, section);
      table = new Map(entries.map((entry) => [entry.key.text, { name: entry.key.text, parts: [entry] }]));
      sections.set(section, table);
    }
    return table;
  }
}

/** Offers the same name in a library before one that is spelt alike. */
export function nearestName(name: string, known: string[]): string | undefined {
  const qualified = known.find((each) => each.endsWith(`.${name}`));
  return qualified ? `Did you mean "${qualified}"?` : didYouMean(name, known);
}

function throughUnreadLibrary(doc: Document, name: string): boolean {
  return [...doc.uses].some(
    ([prefix, { library }]) =>
      name.startsWith(`${prefix}.`) && (!library?.root || throughUnreadLibrary(library, name.slice(prefix.length + 1))),
  );
}
