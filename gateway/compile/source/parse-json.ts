import { type Node as JsonNode, type ParseError, parseTree, printParseErrorCode, visit } from 'jsonc-parser';
import { type Entry, type Node, type Scalar, scalarAt } from './node.js';
import { locator } from './position.js';
import type { Problems } from './problems.js';

/** Reads the JSON in a scalar, inline or included. Comments and trailing commas change no meaning, so they pass. */
export function parseJson(source: Scalar, nesting: number, problems: Problems): Node | undefined {
  const at = locator(source);
  const tooDeep = firstTooDeep(source.text, nesting);
  if (tooDeep !== undefined) {
    return problems.error(
      at(tooDeep),
      `This is nested more than ${nesting} levels deep`,
      'The limit is limits.nesting.',
    );
  }
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first || !tree) {
    const cause = first ? printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&') : 'value expected';
    return problems.error(at(first?.offset ?? 0), `Invalid JSON: ${cause.toLowerCase()}`);
  }

  function convert({ type, offset, length, value, children = [] }: JsonNode): Node {
    if (type === 'array') return { kind: 'list', ...at(offset), items: children.map(convert) };
    if (type === 'object') return { kind: 'map', ...at(offset), entries: children.flatMap(entry) };
    const scalar = scalarAt(at(offset), value);
    return type === 'number' ? { ...scalar, text: source.text.slice(offset, offset + length) } : scalar;
  }

  function entry({ children: [key, value] = [] }: JsonNode): Entry[] {
    return key && value ? [{ key: scalarAt(at(key.offset), key.value), value: convert(value) }] : [];
  }

  return convert(tree);
}

/** The tree builder recurses, so depth is measured first by a pass that stops at the limit. */
function firstTooDeep(text: string, nesting: number): number | undefined {
  let depth = 0;
  let found: number | undefined;
  const enter = (offset: number) => {
    depth += 1;
    if (depth <= nesting) return;
    found = offset;
    throw new RangeError('Nested too deeply');
  };
  const leave = () => {
    depth -= 1;
  };
  try {
    visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave });
  } catch (error) {
    if (found === undefined) throw error;
  }
  return found;
}
