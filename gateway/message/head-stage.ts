import type { ActionBlock } from '../plan/actions.js';
import type { Fields, Message } from './message.js';
import { parseDestination, parsePath } from './path.js';
import { compileStage, type StageTools } from './stage.js';
import { own, put } from './tree.js';

type Rename = [from: string, to: string];

/** Actions with no script, on a message with no body. If they only rename headers, the rest of it is not opened. */
export function compileHeadStage(blocks: ActionBlock[], tools: StageTools): (head: Message) => Message {
  const renames = blocks.flatMap(({ rename }) => rename.map(asHeaderRename));
  if (renames.includes(undefined) || blocks.some(({ set, remove }) => set.length + remove.length > 0)) {
    const stage = compileStage({ blocks }, tools);
    return (head) => stage(head, () => {});
  }
  return (head) => {
    for (const rename of renames as Rename[]) head.headers = renamed(head.headers, rename);
    return head;
  };
}

function asHeaderRename({ from, to }: ActionBlock['rename'][number]): Rename | undefined {
  const path = parsePath(from);
  const destination = parseDestination(path, to);
  if (path.kind !== 'dotted' || destination.kind !== 'name') return undefined;
  const [root, name, more] = path.segments;
  return root === 'headers' && name && more === undefined ? [name, destination.name.toLowerCase()] : undefined;
}

function renamed(headers: Fields, [from, to]: Rename): Fields {
  const value = own(headers, from);
  if (value === undefined) return headers;
  const others: Fields = {};
  for (const name of Object.keys(headers)) if (name !== from) put(others, name, headers[name] as Fields[string]);
  put(others, to, value);
  return others;
}
