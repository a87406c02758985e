// A case's YAML as data. Only what JSON would spell so is a number or a boolean: `007` and `no` are text.
import type { Entry, Tree } from '../../config/parse-yaml.js';
import type { Problems } from '../../config/problems.js';

const LITERAL = /^(?:true|false|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)$/;

/** `...` stands for any value, and as a key for any further keys. In quotes it is text. */
export function isWildcard(tree: Tree): boolean {
  return tree.kind === 'text' && tree.text === '...' && !tree.quoted;
}

/** Numbers keep their digits. */
export function toJson(tree: Tree): string {
  if (tree.kind === 'empty') return 'null';
  if (tree.kind === 'text') return !tree.quoted && LITERAL.test(tree.text) ? tree.text : JSON.stringify(tree.text);
  if (tree.kind === 'list') return `[${tree.items.map(toJson).join()}]`;
  return `{${[...membersOf(tree)].map(([name, value]) => `${JSON.stringify(name)}:${toJson(value)}`).join()}}`;
}

export function membersOf(tree: Tree): Map<string, Tree> {
  const named = ({ key, value }: Entry): [string, Tree][] =>
    key.kind === 'text' && value && !isWildcard(key) ? [[key.text, value]] : [];
  return new Map(tree.kind === 'map' ? tree.entries.flatMap(named) : []);
}

/** Reports what JSON cannot hold. Only a pattern may have wildcards. */
export function checkValue(tree: Tree, isPattern: boolean, problems: Problems): void {
  if (isWildcard(tree) && !isPattern)
    problems.add(tree.at, '"..." stands for anything, so it cannot be sent', 'If it is text, put it in quotes.');
  if (tree.kind === 'list') for (const item of tree.items) checkValue(item, isPattern, problems);
  if (tree.kind !== 'map') return;
  const lines = new Map<string, number>();
  for (const { key, value } of tree.entries) {
    if (isWildcard(key)) checkValue(key, isPattern, problems);
    else if (key.kind !== 'text' || !value) {
      const fix = 'Put a space after the colon, and quotes around a value that holds a comma.';
      problems.add(key.at, 'This entry is not "name: value"', fix);
    } else if (key.text === '<<' && !key.quoted) {
      problems.add(key.at, 'Merging with "<<" is not supported', 'Use an alias for the whole value.');
    } else if (lines.has(key.text)) {
      problems.add(key.at, `"${key.text}" is already set on line ${lines.get(key.text)}`);
    } else {
      lines.set(key.text, key.at.line);
      checkValue(value, isPattern, problems);
    }
  }
}
