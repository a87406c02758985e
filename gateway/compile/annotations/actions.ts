import { type Path, parseDestination, parsePath } from '../../message/path.js';
import type { ActionBlock } from '../../plan/actions.js';
import { GATEWAYS_OWN } from '../../upstream/headers.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type At, itemsOf, type Node } from '../source/node.js';
import { parseJson } from '../source/parse-json.js';
import { numberText } from '../source/to-json.js';
import { jsonPathFault } from './json-path.js';
import type { Values } from './values.js';

export interface ReadActions {
  block: ActionBlock;
  /** Where it names a path under `body`. */
  bodyPaths: At[];
  /** Whether one of them is the whole body. */
  movesBody: boolean;
  /** Where each of the block's renames is written. */
  renames: { from: At; to: At }[];
}

export function readActions(node: Node, values: Values, scripts: ScriptTable, nesting: number): ReadActions {
  const { problems } = values;
  const fields = values.fields(node, '(x-proxy-actions)', ['rename', 'set', 'remove', 'alter']);
  const block: ActionBlock = { rename: [], set: [], remove: [] };
  const bodyPaths: At[] = [];
  const renames: ReadActions['renames'] = [];
  let movesBody = false;

  function note(at: At, path: Path | undefined): Path | undefined {
    if (path?.kind === 'jsonpath') {
      const fault = jsonPathFault(path.expression);
      if (fault) return problems.error(at, `The JSONPath "${path.expression}" ${fault}`);
      if (/^\$(\.body\b|\[['"]body['"]\])/.test(path.expression)) bodyPaths.push(at);
    } else if (path) {
      const [root, name] = path.segments;
      if (root === 'body') bodyPaths.push(at);
      if (root === 'body' && name === undefined) movesBody = true;
      if (root === 'headers' && name) values.headerName(at, name);
    }
    return path;
  }

  function pathAt(at: At, text: string): Path | undefined {
    return note(
      at,
      values.path(at, () => parsePath(text)),
    );
  }

  /** `content-type` is not copied either, but it chooses how the body is sent. */
  function checkSent(at: At, path: Path): void {
    const name = path.kind === 'dotted' && isHeader(path) ? path.segments[1] : undefined;
    if (!name || name === 'content-type' || !GATEWAYS_OWN.has(name)) return;
    const fix = name === 'host' ? "The Host is that of the service's baseUrl." : 'Use another header.';
    problems.warn(at, `The header "${name}" is the gateway's own, so this value is never sent`, fix);
  }

  function jsonText(value: Node): string {
    if (value.kind === 'list') return `[${value.items.map(jsonText).join(',')}]`;
    if (value.kind === 'map') {
      return `{${value.entries.map((entry) => `${JSON.stringify(entry.key.text)}:${jsonText(entry.value)}`).join(',')}}`;
    }
    if (value.style === 'file' && /\.json$/i.test(value.doc.file.path)) {
      const parsed = parseJson(value, nesting, problems);
      return parsed ? jsonText(parsed) : 'null';
    }
    if (typeof value.value !== 'number') return JSON.stringify(value.value);
    return numberText(value) ?? problems.error(value, `JSON has no number ${value.text}`) ?? 'null';
  }

  for (const { key, value } of values.entries(fields.rename, 'rename')) {
    const from = pathAt(key, key.text);
    const to = values.text(value, 'The new name');
    const destination = from && to !== undefined ? values.path(value, () => parseDestination(from, to)) : undefined;
    if (!from || !destination || to === undefined) continue;
    if (destination.kind === 'dotted') note(value, destination);
    else if (isHeader(from)) values.headerName(value, to);
    if (destination.kind === 'dotted') checkSent(value, destination);
    else if (isHeader(from)) checkSent(value, { kind: 'dotted', segments: ['headers', to.toLowerCase()] });
    block.rename.push({ from: key.text, to });
    renames.push({ from: key, to: value });
  }
  for (const { key, value } of values.entries(fields.set, 'set')) {
    const path = pathAt(key, key.text);
    if (!path) continue;
    if (
      isHeader(path) &&
      itemsOf(value).some((item) => item.kind === 'scalar' && /[^\t -~\x80-\xff]/.test(item.text))
    ) {
      problems.error(value, 'A header cannot hold a line break, a control character or text beyond Latin-1');
    }
    checkSent(key, path);
    block.set.push({ path: key.text, json: jsonText(value) });
  }
  for (const item of itemsOf(fields.remove)) {
    const text = values.text(item, 'A path to remove');
    if (text !== undefined && pathAt(item, text)) block.remove.push(text);
  }
  if (fields.alter) block.alter = scripts.add(fields.alter, 'script');
  return { block, bodyPaths, movesBody, renames };
}

function isHeader(path: Path): boolean {
  return path.kind === 'dotted' && path.segments[0] === 'headers' && path.segments.length > 1;
}
