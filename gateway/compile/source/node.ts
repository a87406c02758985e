export interface SourceFile {
  /** As diagnostics show it. */
  name: string;
  path: string;
  /** With links followed: the file's identity. */
  realPath: string;
  text: string;
  /** The line that `positionOf` found last. Most questions go down a file, and need not count from its top again. */
  bookmark?: { line: number; start: number };
}

/** A file in one role. A file that is included twice is two documents, because names in it resolve by its includer. */
export interface Document {
  file: SourceFile;
  kind: 'api' | 'extension' | 'library' | 'included';
  version: '0.8' | '1.0';
  /** What follows the version on the first line, such as `Overlay` or `DataType`. */
  fragment: string;
  /** Without `uses`. Absent when the file is not YAML or could not be parsed. */
  root?: Node;
  /** A library that could not be read has no document. */
  uses: Map<string, { key: Scalar; library: Document | undefined }>;
  /** The included files, at any depth, that have a `uses` of their own. */
  fragments?: Document[];
  includedAt?: At;
}

export interface At {
  doc: Document;
  offset: number;
}

/** YAML or JSON with includes and aliases resolved, in which every part knows where it was written. */
export type Node = Scalar | List | Mapping;

export interface Scalar extends At {
  kind: 'scalar';
  value: string | number | boolean | null;
  /** A string's value, or a number as it was written. Empty for null. */
  text: string;
  style: 'plain' | 'quoted' | 'block' | 'file';
  /** What follows `#` in an include. */
  pointer?: string;
  /** For text made from a template: that template, and what was put into it. */
  filled?: { template: Scalar; values: Scalar[] };
  /** Stands for something whose failure has been reported already. */
  broken?: true;
}

export interface List extends At {
  kind: 'list';
  items: Node[];
}

export interface Mapping extends At {
  kind: 'map';
  entries: Entry[];
}

export interface Entry {
  key: Scalar;
  value: Node;
}

export function scalarAt({ doc, offset }: At, value: Scalar['value'], style: Scalar['style'] = 'quoted'): Scalar {
  return { kind: 'scalar', doc, offset, value, text: value === null ? '' : String(value), style };
}

export function brokenAt(at: At): Scalar {
  return { ...scalarAt(at, null), broken: true };
}

export function isNull(node: Node | undefined): boolean {
  return node === undefined || (node.kind === 'scalar' && node.value === null);
}

export function isBroken(node: Node | undefined): boolean {
  return node?.kind === 'scalar' && node.broken === true;
}

export function entriesOf(node: Node | undefined): Entry[] {
  return node?.kind === 'map' ? node.entries : [];
}

/** A single value counts as a list of one. */
export function itemsOf(node: Node | undefined): Node[] {
  if (node === undefined || isNull(node)) return [];
  return node.kind === 'list' ? node.items : [node];
}

export function child(node: Node | undefined, key: string): Node | undefined {
  return entriesOf(node).find((entry) => entry.key.text === key)?.value;
}

/** RAML lets any scalar be written `{value: …}`, so that it can carry annotations. */
export function scalarOf(node: Node | undefined): Scalar | undefined {
  const inner = node?.kind === 'map' ? child(node, 'value') : node;
  return inner?.kind === 'scalar' && inner.value !== null ? inner : undefined;
}

export function textOf(node: Node | undefined): string | undefined {
  return scalarOf(node)?.text;
}

/** The API, extension or library that a document is a part of. */
export function topOf(doc: Document): Document {
  return doc.includedAt ? topOf(doc.includedAt.doc) : doc;
}
