import { type ParsedNode, parseDocument, type YAMLError } from 'yaml';
import type { Document } from './node.js';
import { positionOf } from './position.js';
import type { Problems } from './problems.js';

const INCLUDE = { tag: '!include', resolve: (reference: string) => reference };

/** The file's syntax tree, null if it is empty, or undefined once its first fault is reported: the rest follow from it. */
export function parseYaml(doc: Document, problems: Problems): ParsedNode | null | undefined {
  const { contents, errors } = parseDocument(doc.file.text, {
    customTags: [INCLUDE],
    prettyErrors: false,
    uniqueKeys: false,
  });
  const [first] = errors;
  if (!first) return contents;
  const at = { doc, offset: first.pos[0] };
  const tabbed = errors.find((error) => error.code === 'TAB_AS_INDENT');
  const { lineText, column } = positionOf(at);
  if (tabbed || /^ *\t/.test(lineText)) {
    const tab = { doc, offset: (tabbed ?? first).pos[0] };
    return problems.error(tab, 'This line is indented with a tab, which YAML does not allow', 'Indent with spaces.');
  }
  const special = /(?<=^ *|:)[\u00a0\u2000-\u200b\u202f\u3000]/.exec(lineText);
  if (special) {
    const space = { doc, offset: at.offset - column + 1 + special.index };
    return problems.error(space, 'This is a no-break or other special space', 'Type a plain space in its place.');
  }
  if (first.code === 'RESOURCE_EXHAUSTION') return problems.error(at, 'The file is nested too deeply');
  if (first.code === 'MULTIPLE_DOCS') return problems.error(at, 'The file holds more than one YAML document');
  return problems.error(at, `Invalid YAML: ${first.message}`, fixFor(first, lineText));
}

function fixFor({ code }: YAMLError, lineText: string): string | undefined {
  if (code === 'BLOCK_AS_IMPLICIT_KEY') {
    return 'Check the indentation. A value that holds ": " needs quotes, or "|" and a line of its own.';
  }
  if (/[[{,].*[[{]/.test(lineText))
    return 'Inside { } or [ ], put quotes around a value that holds brackets or braces.';
  return code === 'BAD_INDENT' ? 'Line it up with the keys beside it.' : undefined;
}
