import { basename, dirname } from 'node:path';
import { didYouMean } from '../../files/did-you-mean.js';
import type { Documents } from '../source/documents.js';
import type { Files } from '../source/files.js';
import { child, entriesOf, itemsOf, type Node, type Scalar, scalarAt, topOf } from '../source/node.js';
import { parseJson } from '../source/parse-json.js';
import type { Problems } from '../source/problems.js';

/** A schema, with the root of the text that it stands in, against which its `#` references resolve. */
export interface Located {
  node: Node;
  root: Node;
  name: string;
}

/** Parses JSON Schema texts, each once, and follows `$ref`s within and between them. */
export class SchemaFiles {
  readonly #files: Files;
  readonly #documents: Documents;
  readonly #nesting: number;
  readonly #problems: Problems;
  readonly #roots = new Map<string | Scalar, Node | undefined>();
  readonly #ids = new Map<Node, Map<string, Node>>();

  constructor(files: Files, documents: Documents, nesting: number, problems: Problems) {
    this.#files = files;
    this.#documents = documents;
    this.#nesting = nesting;
    this.#problems = problems;
  }

  /** A schema that RAML holds inline or includes. */
  open(text: Scalar): Located | undefined {
    const key = text.style === 'file' && !text.filled ? text.doc.file.realPath : text;
    if (!this.#roots.has(key)) this.#roots.set(key, parseJson(text, this.#nesting, this.#problems));
    const root = this.#roots.get(key);
    return root && this.#descend(root, root, text.pointer ?? '', text.doc.includedAt ?? text);
  }

  /** Whether the reference leads to a file that is not there. */
  dangles({ text, ...at }: Scalar): boolean {
    return !text.includes('#') && !this.#files.exists(decode(text), at);
  }

  follow(reference: Scalar, root: Node): Located | undefined {
    const [, address = '', fragment = ''] = /^([^#]*)#?(.*)$/s.exec(reference.text) ?? [];
    const local = address === '' ? root : this.#idsIn(root).get(address);
    if (local) return this.#descend(root, local, fragment, reference);
    const other = this.#read(decode(relativeTo(idOf(root), address)), reference);
    return other && this.#descend(other, other, fragment, reference);
  }

  #read(address: string, reference: Scalar): Node | undefined {
    const file = this.#files.follow(address, reference, dirname(topOf(reference.doc).file.path));
    if (!file) return undefined;
    if (/\.ya?ml$/i.test(file.path)) return this.#documents.open(file).root;
    const doc = { ...reference.doc, file, kind: 'included' as const, includedAt: reference };
    return this.open(scalarAt({ doc, offset: 0 }, file.text, 'file'))?.root;
  }

  #descend(root: Node, start: Node, fragment: string, at: Pick<Node, 'doc' | 'offset'>): Located | undefined {
    const anchor = fragment === '' || fragment.startsWith('/') ? start : this.#idsIn(root).get(`#${fragment}`);
    const steps =
      anchor && anchor !== start
        ? []
        : decode(fragment)
            .replace(/^\/|\/$/g, '')
            .split('/')
            .filter(Boolean);
    let node = anchor ?? start;
    for (const step of steps.map((each) => each.replaceAll('~1', '/').replaceAll('~0', '~'))) {
      const next = node.kind === 'list' ? node.items[Number(step)] : child(node, step);
      const keys = entriesOf(node).map(({ key }) => key.text);
      if (!next)
        return this.#problems.error(at, `"#${fragment}" leads nowhere: there is no "${step}"`, didYouMean(step, keys));
      node = next;
    }
    const name = steps.at(-1) ?? (fragment || basename(root.doc.file.path).replace(/(\.schema)?\.\w+$/, ''));
    return { node, root, name };
  }

  #idsIn(root: Node): Map<string, Node> {
    const known = this.#ids.get(root);
    if (known) return known;
    const ids = new Map<string, Node>();
    const visit = (node: Node): void => {
      const anchor = stringUnder(node, '$anchor') ?? stringUnder(node, '$dynamicAnchor');
      for (const id of [idOf(node), anchor && `#${anchor}`]) if (id && !ids.has(id)) ids.set(id, node);
      for (const inner of node.kind === 'list' ? itemsOf(node) : entriesOf(node).map(({ value }) => value))
        visit(inner);
    };
    visit(root);
    this.#ids.set(root, ids);
    return ids;
  }
}

function idOf(node: Node): string | undefined {
  return (stringUnder(node, '$id') ?? stringUnder(node, 'id'))?.replace(/#$/, '');
}

function stringUnder(node: Node, key: string): string | undefined {
  const value = child(node, key);
  return value?.kind === 'scalar' && typeof value.value === 'string' ? value.value : undefined;
}

/** Schemas that are published side by side name each other by URL, and lie side by side on disk too. */
function relativeTo(id: string | undefined, address: string): string {
  const folder = id && /^\w+:\/\/.*\//.exec(id)?.[0];
  return folder && address.startsWith(folder) ? address.slice(folder.length) : address;
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
