import { parseDestination, parsePath } from '../../message/path.js';
import type { ActionBlock } from '../../plan/actions.js';
import type { Script } from '../../plan/script.js';

/** The URI parameters once the actions have run. Undefined if a script may have made others. */
export function paramsAfter(blocks: ActionBlock[], params: string[], scripts: Script[]): string[] | undefined {
  const names = new Set(params);
  const nameIn = (text: string) => {
    const path = parsePath(text);
    return path.kind === 'dotted' && path.segments[0] === 'params' ? (path.segments[1] ?? '') : undefined;
  };
  for (const { rename, set, remove, alter, mediaType } of blocks) {
    const script = alter === undefined ? undefined : scripts[alter];
    if (script && (script.code.includes('params') || script.imports.length > 0)) return undefined;
    const drop = (text: string) => mediaType === undefined && names.delete(nameIn(text) ?? '');
    for (const { from, to } of rename) {
      const bare = parseDestination(parsePath(from), to).kind === 'name';
      const name = bare ? (nameIn(from) !== undefined || from.startsWith('$') ? to : undefined) : nameIn(to);
      if (name === '') return undefined;
      drop(from);
      if (name) names.add(name);
    }
    for (const { path } of set) {
      const name = nameIn(path);
      if (name === '') return undefined;
      if (name) names.add(name);
    }
    remove.forEach(drop);
  }
  return [...names];
}
