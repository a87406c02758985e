import {
  type Document,
  type ErrorCode,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  LineCounter,
  type Node,
  parseDocument,
} from 'yaml';
import { FILE_START, type Position, type Problems } from './problems.js';

/** YAML with its aliases resolved. Every scalar is the text that was written, so `007` and `1e5` stay as they are. */
export type Tree = { at: Position } & (
  | { kind: 'empty' }
  | { kind: 'text'; text: string; quoted?: boolean }
  | { kind: 'list'; items: Tree[] }
  | { kind: 'map'; entries: Entry[] }
);

export interface Entry {
  key: Tree;
  /** Absent when no colon follows the key, as in `{ a }`. */
  value?: Tree;
}

const MAX_DEPTH = 100;
const MAX_VALUES = 200_000;
const TOO_DEEP = `The file is nested more than ${MAX_DEPTH} levels deep`;
const QUOTE_IT = 'If it is text, put it in single quotes.';

/** The parser's own messages quote the file, and so could print a secret. */
const SYNTAX: Partial<Record<ErrorCode, [message: string, fix?: string]>> = {
  BAD_DQ_ESCAPE: ['A backslash in double quotes starts an escape, and this is not one', 'Use single quotes.'],
  BAD_INDENT: ['The indentation is off here, or a bracket is not closed'],
  BAD_SCALAR_START: ['A value cannot start with this character', QUOTE_IT],
  BLOCK_AS_IMPLICIT_KEY: ['A value holds ": ", or the next line is indented too far', QUOTE_IT],
  MISSING_CHAR: ['A quote, bracket, comma, colon or space is missing here'],
  MULTILINE_IMPLICIT_KEY: ['This line is not "key: value"', 'A space must follow the colon.'],
  MULTIPLE_DOCS: ['A second YAML document starts here', 'Remove the "---".'],
  RESOURCE_EXHAUSTION: [TOO_DEEP],
  TAB_AS_INDENT: ['YAML cannot be indented with tabs', 'Use spaces.'],
  TAG_RESOLVE_FAILED: ['A value that starts with "!" is a YAML tag, and this file has none', QUOTE_IT],
};

export function parseYaml(written: string, problems: Problems): Tree {
  // A config pasted from a web page has no-break spaces, which YAML does not take for indentation.
  const text = written.replace(/^[ \u00a0-]*(\w+:[ \u00a0]+)?/gm, (start) => start.replaceAll('\u00a0', ' '));
  if (text.startsWith('```')) problems.stop(FILE_START, 'This is a Markdown code fence', 'Remove both lines of ```.');
  const lineCounter = new LineCounter();
  // Repeated keys are found later, where the message can name them.
  const document = parseDocument(text, { schema: 'failsafe', lineCounter, prettyErrors: false, uniqueKeys: false });
  const locate = (offset: number): Position => {
    const { line, col } = lineCounter.linePos(offset);
    return { line: Math.max(line, 1), column: Math.max(col, 1) };
  };

  // One slip trips the parser several times, so a line is reported once.
  const reported = new Set<number>();
  for (const { code, pos } of [...document.errors, ...document.warnings]) {
    const at = locate(pos[0]);
    if (reported.has(at.line)) continue;
    reported.add(at.line);
    if (text.startsWith('${', pos[0] - 1)) {
      problems.add(at, 'Inside { } or [ ], a variable needs quotes', `Write "\${NAME}".`);
    } else {
      problems.add(at, ...(SYNTAX[code] ?? ['This is not valid YAML', QUOTE_IT]));
    }
  }
  problems.throwIfAny();
  const tree = toTree(document, locate, problems);
  problems.throwIfAny();
  return tree;
}

function toTree(document: Document, locate: (offset: number) => Position, problems: Problems): Tree {
  const anchors = new Map<string, { tree: Tree; size: number }>();
  let values = 0;

  function convert(node: Node | null, depth: number): Tree {
    const at = node?.range ? locate(node.range[0]) : FILE_START;
    if (depth > MAX_DEPTH) problems.stop(at, TOO_DEEP);
    if (++values > MAX_VALUES) problems.stop(at, `With its aliases filled in, the file has over ${MAX_VALUES} values`);
    if (isAlias(node)) {
      const anchor = anchors.get(node.source);
      if (!anchor)
        problems.add(at, 'A value that starts with "*" is a YAML alias, and this one has no anchor', QUOTE_IT);
      values += anchor?.size ?? 0;
      return { ...(anchor?.tree ?? { kind: 'empty' }), at };
    }
    const before = values;
    const tree = shape(node, at, (child) => convert(child as Node | null, depth + 1));
    if (node?.anchor) anchors.set(node.anchor, { tree, size: values - before });
    return tree;
  }

  return convert(document.contents, 0);
}

function shape(node: Node | null, at: Position, convert: (child: unknown) => Tree): Tree {
  if (isSeq(node)) return { at, kind: 'list', items: node.items.map(convert) };
  if (isMap(node)) {
    const entries = node.items.map(({ key, value }) => ({
      key: convert(key),
      value: value ? convert(value) : undefined,
    }));
    return { at, kind: 'map', entries };
  }
  if (!isScalar(node)) return { at, kind: 'empty' };
  const text = node.source ?? '';
  return node.type === 'PLAIN' && /^(|~|null|Null|NULL)$/.test(text)
    ? { at, kind: 'empty' }
    : { at, kind: 'text', text, quoted: node.type !== 'PLAIN' };
}
