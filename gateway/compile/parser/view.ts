import { annotationName, isAnnotation } from '../annotations/annotation-key.js';
import { bringsOnlyAnnotations, onlyAnnotates } from '../raml/documented.js';
import type { Names } from '../raml/names.js';
import type { ApiFiles } from '../source/api-files.js';
import { type Document, type Entry, entriesOf, itemsOf, type Node, topOf } from '../source/node.js';
import { isSchema, longhand, spell, spellExample, withoutParameters } from './spelling.js';

/** All that the parser gets, and so the key of its cached findings. It holds no real file's name. */
export interface ParserInput {
  files: Record<string, string>;
  main: string;
  extensions: string[];
}

/** What a line is a part of. An `argument` of a trait or resource type may be a schema, an example or a name. */
type Mode = 'raml' | 'argument' | 'example' | 'annotation' | 'prose';

/** One line of the input, and what it was written from. */
export interface Line {
  text: string;
  key: Node;
  value: Node;
  /** The column at which the value begins. */
  valueColumn: number;
  mode: Mode;
}

const EXAMPLES = ['example', 'examples', 'default'];
const PROSE = ['description', 'content', 'displayName', 'title', 'usage', 'pattern', 'enum'];
const NAMED = ['properties', 'queryParameters', 'headers', 'uriParameters', 'formParameters', 'types', 'schemas'];

interface Spot {
  indent: string;
  parent: string;
  mode: Mode;
}

/**
 * Writes an API out again for the parser: the documentation alone, one value to a line, with our annotations and
 * schemas left out and includes and aliases resolved. An edit that changes no documentation gives the same text.
 */
export function parserView(
  { main, extensions }: ApiFiles,
  names: Names,
): { input: ParserInput; lines: Map<string, Line[]> } {
  const lines = new Map<string, Line[]>();
  const fileNames = new Map<Document, string>();

  function file(doc: Document): string {
    const known = fileNames.get(doc);
    if (known) return known;
    const name = `${fileNames.size}.raml`;
    fileNames.set(doc, name);
    const root: Node = doc.root ?? { kind: 'map', doc, offset: 0, entries: [] };
    const plain = (text: string, at: Node): Line => ({ text, key: at, value: at, valueColumn: 0, mode: 'raml' });
    const out = [plain(`#%RAML ${doc.version} ${doc.fragment}`.trim(), root)];
    lines.set(name, out);
    if (doc.kind === 'extension') out.push(plain(`extends: ${file(main)}`, root));
    // An extension may use the main file's libraries, but the parser wants it to say so.
    const uses = new Map([...(doc.kind === 'extension' ? main.uses : []), ...doc.uses]);
    if (uses.size > 0) out.push(plain('uses:', root));
    for (const { key, library } of uses.values()) {
      if (library) out.push(plain(`  ${spell(key)}: ${file(library)}`, key));
    }
    children(root, { indent: '', parent: '', mode: 'raml' }, out, doc);
    return name;
  }

  function kept(node: Node, parent: string): Entry[] {
    const inExtension = topOf(node.doc).kind === 'extension';
    return entriesOf(node).filter((entry) => {
      const { text } = entry.key;
      if (annotationName(parent === 'annotationTypes' ? `(${text})` : text) !== undefined) return false;
      if (node === topOf(node.doc).root && inExtension && (text === 'extends' || text === 'usage')) return false;
      if (text === 'annotationTypes' && entriesOf(entry.value).length > 0) return kept(entry.value, text).length > 0;
      return !inExtension || !onlyAnnotates(entry, names);
    });
  }

  function children(node: Node, spot: Spot, out: Line[], doc: Document): void {
    const { indent, parent } = spot;
    const inExtension = topOf(node.doc).kind === 'extension';
    const mediaTypes = new Set<string>();
    for (const { key, value } of kept(node, parent)) {
      const isBody = /^body\??$/.test(parent) && key.text.includes('/');
      const name = spell(isBody ? withoutParameters(key) : key);
      if (mediaTypes.has(name)) continue;
      if (isBody) mediaTypes.add(name);
      const inner = modeUnder(key.text, spot);
      write(
        `${indent}${name}:`,
        key,
        spot.mode === 'raml' ? longhand(key, value, parent) : value,
        { indent: `${indent}  `, parent: key.text, mode: inner },
        out,
        doc,
      );
    }
    for (const item of node.kind === 'list' ? node.items : []) {
      if (inExtension && bringsOnlyAnnotations(parent, item, names)) continue;
      write(`${indent}-`, item, item, { ...spot, indent: `${indent}  ` }, out, doc);
    }
  }

  function write(lead: string, key: Node, value: Node, spot: Spot, out: Line[], doc: Document): void {
    const line = (text: string) =>
      out.push({
        text: `${lead} ${text}`.trimEnd(),
        key,
        value,
        valueColumn: lead.length + 1,
        mode: spot.mode,
      });
    if (value.doc !== doc && value.doc.root === value && value.doc.uses.size > 0) line(`!include ${file(value.doc)}`);
    else if (value.kind === 'scalar' && spot.parent === 'mediaType' && spot.mode === 'raml')
      line(spell(withoutParameters(value)));
    else if (value.kind === 'scalar' && spot.mode === 'example') line(spellExample(value));
    else if (value.kind === 'scalar')
      line((spot.mode === 'raml' || spot.mode === 'argument') && isSchema(value) ? '"{}"' : spell(value));
    else if (value.kind === 'map' ? kept(value, spot.parent).length === 0 : itemsOf(value).length === 0) {
      line(value.kind === 'map' ? '{}' : '[]');
    } else {
      line('');
      children(value, spot, out, doc);
    }
  }

  const mainName = file(main);
  // The parser cannot extend RAML 0.8.
  const documenting = extensions.filter((doc) => main.version === '1.0' && doc.root && kept(doc.root, '').length > 0);
  const extensionNames = documenting.map(file);
  const files = Object.fromEntries(
    [...lines].map(([name, each]) => [name, `${each.map(({ text }) => text).join('\n')}\n`]),
  );
  return { input: { files, main: mainName, extensions: extensionNames }, lines };
}

function modeUnder(key: string, { mode, parent }: Spot): Mode {
  if (isAnnotation(key) && mode !== 'example') return 'annotation';
  if (mode === 'argument' && /example/i.test(key)) return 'example';
  if (mode !== 'raml' || NAMED.includes(parent)) return mode;
  if (key === 'is' || (key === 'type' && parent.startsWith('/'))) return 'argument';
  if (EXAMPLES.includes(key)) return 'example';
  return PROSE.includes(key) ? 'prose' : mode;
}
