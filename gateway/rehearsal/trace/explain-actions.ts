import type { Message } from '../../message/message.js';
import { appliesTo, type StageSpec } from '../../message/stage.js';
import { isBranch, own } from '../../message/tree.js';
import { writeJson } from '../../message/write-json.js';
import type { SceneStep } from '../../pipeline/stage.js';
import type { ActionBlock } from '../../plan/actions.js';
import type { Script } from '../../plan/script.js';
import { gather, type Note, pathText, show } from './step.js';

type Change = [change: Note['change'], path: (string | number)[]];

const NOTHING: ActionBlock = { rename: [], set: [], remove: [] };

/**
 * Runs a stage's actions again, one at a time, to tell what each did. An action has no effect but on its message, and
 * the request itself goes on with what the real stage gave. `after` is absent if one of them failed.
 */
export async function explainActions(
  blocks: ActionBlock[],
  [message, visit]: Parameters<SceneStep>,
  build: (spec: StageSpec) => SceneStep,
  scripts: Script[],
): Promise<{ notes: Note[]; after?: Message }> {
  const notes: Note[] = [];
  let after = message;
  for (const block of blocks) {
    for (const [why, action] of actionsOf(block, scripts)) {
      if (!appliesTo(block.mediaType, message.mediaType)) {
        notes.push({ change: 'none', why: `${why} is only for ${block.mediaType}` });
        continue;
      }
      const before = after;
      try {
        after = await build({ blocks: [{ ...NOTHING, ...action }] })(before, visit);
      } catch {
        return { notes: [...notes, { change: 'none', why: `${why} ended in a failure` }] };
      }
      const changes = changesOf(show(before), show(after), []);
      notes.push(...gather(changes.map(([change, path]) => ({ change, path: pathText(path), why }))));
      if (changes.length === 0) notes.push({ change: 'none', why: `${why} changed nothing` });
    }
  }
  return { notes, after };
}

function actionsOf({ rename, set, remove, alter }: ActionBlock, scripts: Script[]): [string, Partial<ActionBlock>][] {
  const script = alter === undefined ? undefined : scripts[alter];
  const actions: [string, Partial<ActionBlock>][] = [];
  for (const each of rename) actions.push([`rename ${each.from} to ${each.to}`, { rename: [each] }]);
  for (const each of set) actions.push([`set ${each.path}`, { set: [each] }]);
  for (const each of remove) actions.push([`remove ${each}`, { remove: [each] }]);
  if (script) actions.push([`the script at ${script.file}:${script.line}`, { alter }]);
  return actions;
}

function changesOf(before: unknown, after: unknown, path: Change[1]): Change[] {
  if (before === undefined || after === undefined)
    return before === after ? [] : [[before === undefined ? 'added' : 'dropped', path]];
  if (!isBranch(before) || !isBranch(after) || Array.isArray(before) !== Array.isArray(after))
    return writeJson(before) === writeJson(after) ? [] : [['changed', path]];
  // Once items have come or gone, their places say nothing of which is which.
  if (Array.isArray(before) && before.length !== after.length) return [['changed', path]];
  return [...new Set([...Object.keys(before), ...Object.keys(after)])].flatMap((key) =>
    changesOf(own(before, key), own(after, key), [...path, Array.isArray(before) ? Number(key) : key]),
  );
}
